import { describe, expect, test } from 'vitest';
import { fileWith } from '../../scheduler/test/support/files.ts';
import { ripsaw } from './support/run.ts';

const zeek = (path, fields, row) => [
  String.raw`#separator \x09`,
  ...[`#path ${path}`, `#fields ${fields}`, row, '#close now'].map((line) => line.replaceAll(' ', '\t')),
];

describe.each([[['--workers', '1']], [['--workers', '2', '--range-size', '40']]])(
  'files that were joined, %j',
  (split) => {
    function read(lines, fields) {
      const { stdout, stderr } = ripsaw(['rows', fileWith(`${lines.join('\n')}\n`), '--fields', fields, ...split]);
      expect(stderr).toBe('');
      return stdout
        .trim()
        .split('\n')
        .map((line) => Object.values(JSON.parse(line)));
    }

    test("each of Zeek's has its own fields", () => {
      const conn = zeek('conn', 'ts id.orig_h resp_bytes', '1741082400.0 192.0.2.1 77');
      const http = zeek('http', 'ts status_code id.orig_h', '1741082401.0 404 192.0.2.2');
      expect(read([...conn, ...http, ...conn], '_path,ip,bytes,status')).toEqual([
        ['conn', '192.0.2.1', 77, null],
        ['http', '192.0.2.2', null, 404],
        ['conn', '192.0.2.1', 77, null],
      ]);
    });

    test('so has each flow log', () => {
      const first = ['srcaddr dstaddr bytes', '192.0.2.1 10.0.0.4 180'];
      const second = ['bytes dstaddr srcaddr', '60 10.0.0.4 192.0.2.2'];
      expect(read([...first, ...first, ...second], 'ip,bytes')).toEqual([
        ['192.0.2.1', 180],
        ['192.0.2.1', 180],
        ['192.0.2.2', 60],
      ]);
    });

    test('a header may follow flow logs that have none', () => {
      const row = '2 000011112222 eni-0a1 192.0.2.1 10.0.0.4 51000 22 6 3 180 1741082400 1741082460 REJECT OK';
      const rows = read([row, row, row, 'bytes srcaddr', '60 192.0.2.2'], 'ip,bytes');
      expect(rows).toEqual([...Array(3).fill(['192.0.2.1', 180]), ['192.0.2.2', 60]]);
    });

    test('a header may follow the tail of an IIS log', () => {
      const tail = '2025-03-04 10:00:00 10.0.0.4 GET /a - 443 - 192.0.2.1 probe - 404 0 2 15';
      const filler = Array(1000).fill(tail);
      const rows = read(
        [...filler, '#Fields: date time sc-status c-ip', '2025-03-04 10:00:01 200 192.0.2.2'],
        'ip,status',
      );
      expect(rows).toEqual([...filler.map(() => ['192.0.2.1', 404]), ['192.0.2.2', 200]]);
    });
  },
);
