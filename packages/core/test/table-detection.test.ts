import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { parseLog } from '../src/streams/parse/records.ts';
import { readLog } from './support/scan.ts';

const linesOf = (count, make) => Array.from({ length: count }, (_, n) => `${make(n)}\n`).join('');
const isTable = (input) => /^[ct]sv$/.test(readLog(input).format.name);
const word = (n) => ['cart', 'pay', 'mail'][n % 3];

test.each([
  ['seconds since 1970', (n) => `174108240${n % 10} INFO ${word(n)} started, all well`],
  ['two commas in each message', (n) => `174108240${n % 10}000 ${word(n)} has 1,2,3`],
  ['a stamp that is not first', (n) => `node-${n} 2025-03-04 10:00:00 got a,b,c`],
  ['a comma after the time', (n) => `2025-03-04 10:00:00, Info  ${word(n)} is up, at last`],
  ['bars after a stamp', (n) => `20250304-10:00:00:606|${word(n)}|3000${n}|step count is ${n}`],
  ['bars and no stamp', (n) => `shop|${word(n)}|done`],
  ['bars after a level', (n) => `${n ? 'WARN' : 'INFO'}|job${'s'.repeat(n)}|${word(n)}${'!'.repeat(n)}`],
  ['tabs after a stamp', (n) => `2025-03-04T10:00:00Z\tINFO\t${word(n)}\tjob ${n} is done`],
  ['prose', (n) => `Could not reach ${word(n)} number ${n}, trying again ${n} times`],
])('a log with %s is no table', (_, make) => {
  for (const count of [2, 60]) expect(isTable(linesOf(count, make))).toBe(false);
});

test.each([
  'name,city\nAnn,Oslo\nBo,Rome\n',
  'name, city\nAnn, Oslo\nBo, Rome\n',
  'id|name\n1|Ann\n2|Bo\n',
  'at,note\n1741082400,up\n1741082401,down\n',
  'id,note\n1,due 2025-03-04 10:00:00\n2,due 2025-03-05 10:00:00\n',
  'Sales\nExported 2025-03-04 10:00:00\nPrinted 2025-03-04 10:00:01\n\nitem,n,price\nsaw,1,2\nawl,3,4\n',
  'saw,1,2.5\nawl,3,4.5\n',
  'saw\t1\t2.5\nawl\t3\t4.5\n',
  '7,2025-03-04 10:00:00,saw\n8,2025-03-04 10:00:01,awl\n',
  '2025-03-04 10:00:00, 12.5, 40\n2025-03-04 10:00:01, 12.6, 41\n',
])('%j is a table', (input) => {
  expect(isTable(input)).toBe(true);
});

test.each([
  ['Level,Date and Time,Source,Event ID,Task Category', '3/14/2025 10:00:00 AM'],
  ['sep=,\r\nKeywords,Date and Time,Source,Event ID,Task Category,', '3/14/2025 10:00:00 AM'],
  ['Ebene,Datum und Uhrzeit,Quelle,Ereignis-ID,Aufgabenkategorie', '14.03.2025 10:00:00'],
])("Event Viewer's last cell is the message: %s", (header, time) => {
  const input = `${header}\r\nError,${time},Disk,7,None,"Bad block,\r\nagain."\r\nWarning,${time},Disk,8,None,\r\n`;
  expect(readLog(input, { fields: ['time', 'message'] }).rows).toEqual([
    { time: '2025-03-14T10:00:00.000Z', message: expect.stringMatching(/^Bad block,\s+again\.$/) },
    { time: '2025-03-14T10:00:00.000Z', message: null },
  ]);
});

test("a column of levels that are numbers is not taken for pino's", () => {
  expect(readLog('tank,level\na,40\nb,55\n', { fields: ['level'] }).rows).toEqual([{ level: '40' }, { level: '55' }]);
});

const wide = (make) => Array.from({ length: 5000 }, (_, n) => make(n)).join();

test.each([
  ['many names', `${wide((n) => `reading_of_sensor_${n}`)},n\n${wide(() => 5)},1\n${wide(() => 6)},2\n`],
  ['one long name', `${'why '.repeat(30_000)},n\na,1\nb,2\n`],
  ['a name of many lines', `"${'why, oh, why\n'.repeat(9000)}",n\na,1\nb,2\n`],
  ['a long first cell', `note,n\n${'x'.repeat(100_000)},1\nb,2\n`],
  ['a first cell whose lines look like rows', `n,note\n1,"${'a,b,3\n'.repeat(400_000)}"\n2,b\n`],
])('a table with %s, beyond the sample', async (_, input) => {
  const rows = await Readable.from([Buffer.from(input)])
    .compose(parseLog({ fields: ['n'] }))
    .toArray();
  expect(rows).toEqual([{ n: '1' }, { n: '2' }]);
});
