import type { FormatKind } from '../format.ts';
import { declare } from '../grammar/declare.ts';
import { not } from '../grammar/elements.ts';
import { JSON_DOCUMENT, parseDocument } from '../grammar/json.ts';
import { fieldsFor, jsonSettings } from '../structured/settings.ts';

/** Elasticsearch breaks its line before a stack trace, and after each frame. */
export const hasStackTrace = (text: string) =>
  text.includes('\n"stacktrace"') && /^\{.*,[ \r]*\n"stacktrace": ?\[/m.test(text);

/** Its first trace may come long after the head. */
const isOfElasticsearch = (line: string) => line.startsWith('{"type": "') && line.includes('"cluster.name": ');

export const ndjson: FormatKind = {
  name: 'ndjson',
  description: 'JSON lines: pino, bunyan, winston, zap, logrus, Serilog, ECS, Caddy, Traefik, nginx, journald',
  samples: [
    {
      records: [
        '{"level":30,"time":1741082400123,"req":{"method":"GET","url":"/cart?id=7"},"res":{"statusCode":200},"responseTime":12.5,"msg":"request completed"}',
        '{"ts": "2025-03-04T10:00:01.5Z", "severity": "ERROR", "message": "card \\"4242\\" was declined", "tags": ["pay", null]}',
      ],
    },
    {
      spec: { spansLines: true },
      records: [
        '{"type": "server", "timestamp": "2025-03-04T10:00:00,123Z", "level": "INFO", "cluster.name": "shop", "message": "started" }',
      ],
    },
  ],
  propose({ text, lines, isNamed, parsedBy }) {
    // A line of digits is a JSON document too, but no sign of a JSON log.
    if (!isNamed && !lines.some((line) => /^\s*[{[]/.test(line))) return undefined;
    const spansLines = lines.some(isOfElasticsearch) || hasStackTrace(text) || undefined;
    return { spansLines, ...jsonSettings(text, parsedBy(parseDocument)) };
  },
  build: (spec) =>
    declare({
      grammar: JSON_DOCUMENT,
      start: spec.spansLines ? not('"') : undefined,
      fields: fieldsFor(spec),
      ownRows: 'json',
    }),
};
