import type { FormatKind } from '../format.ts';
import { declare } from '../grammar/declare.ts';
import { JSON_DOCUMENT, parseDocument } from '../grammar/json.ts';
import { fieldsFor, jsonSettings } from '../structured/settings.ts';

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
  ],
  propose({ text, lines, isNamed, parsedBy }) {
    // A line of digits is a JSON document too, but no sign of a JSON log.
    if (!isNamed && !lines.some((line) => /^\s*[{[]/.test(line))) return undefined;
    return jsonSettings(text, parsedBy(parseDocument));
  },
  build: (spec) =>
    declare({
      grammar: JSON_DOCUMENT,
      fields: fieldsFor(spec),
      ownRows: 'json',
    }),
};
