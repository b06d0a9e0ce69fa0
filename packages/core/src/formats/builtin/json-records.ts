import { BROKEN_MARK, LATE_MARK } from '../../io/unwrap-json.ts';
import type { FormatKind } from '../format.ts';
import { type Parsed, Rejection } from '../parsed.ts';
import { isKeyOfEnvelope } from '../structured/envelope.ts';
import { ndjson } from './ndjson.ts';

const trail = (name: string, second: number) =>
  `{"eventTime":"2025-03-04T10:00:0${second}Z","eventSource":"s3.amazonaws.com","eventName":"${name}","sourceIPAddress":"192.0.2.1","userIdentity":{"type":"IAMUser","userName":"kim"},"requestParameters":{"bucketName":"saws","key":"items/1204.png"}}`;
const attribute = (key: string, type: string, value: string) => `{"key":"${key}","value":{"${type}Value":"${value}"}}`;
const telemetry = (severity: number, body: string, status: number) =>
  `{"timeUnixNano":"1741082400123000000","severityNumber":${severity},"body":{"stringValue":"${body}"},"attributes":[${attribute('http.response.status_code', 'int', `${status}`)}]}`;

/** Its records reach the parser as lines; see io/unwrap-json.ts. Its settings come from detect-json.ts. */
function parseLate(text: string): Parsed {
  const key = text.slice(1, text.indexOf('":'));
  if (isKeyOfEnvelope(key)) return 'header';
  return new Rejection(
    `"${key}" stands after the list of records, so they lack it; --format ndjson keeps a document whole`,
  );
}

export const jsonRecords: FormatKind = {
  name: 'json-records',
  description: 'records inside JSON objects (CloudTrail, CloudWatch, Azure, OpenTelemetry), or objects glued together',
  samples: [
    {
      spec: { listKey: 'Records', variant: 'cloudtrail' },
      records: [`{"Records":[${trail('GetObject', 0)},${trail('PutObject', 1)}]}`],
    },
    {
      spec: { listKey: 'resourceLogs', variant: 'opentelemetry' },
      records: [
        `{"resourceLogs":[{"resource":{"attributes":[${attribute('service.name', 'string', 'shop')}]},"scopeLogs":[{"logRecords":[${telemetry(9, 'added item 1204 to cart 7', 200)},${telemetry(17, 'card 4242 was declined', 502)}]}]}]}`,
      ],
    },
  ],
  propose: ndjson.propose,
  build(spec, buildInner) {
    const lines = ndjson.build(spec, buildInner);
    const parse = (text: string) =>
      text.endsWith(BROKEN_MARK)
        ? new Rejection('invalid JSON: the text is no object, or the object breaks off or has wrong punctuation')
        : text.trimEnd().endsWith(LATE_MARK)
          ? parseLate(text)
          : lines.parse(text);
    return { ...lines, parse, foldsLines: true, unwrapsRecords: true };
  },
};
