import { expect, test } from 'vitest';
import { readLog } from './support/scan.ts';

const values = (input, options) => readLog(input, options).rows.map(Object.values);

test.each([
  ['commas', 'name,n\nann,1\n"b,o",2\n'],
  ['every cell quoted', '"name","n"\n"ann","1"\n"b,o","2"\n'],
  ['tabs', 'name\tn\nann\t1\nb,o\t2'],
  ['bars and CRLF', 'name|n\r\nann|1\r\nb,o|2\r\n'],
  ['spaces after commas', 'name, n\nann, 1\n"b,o", 2\n'],
  ['titles padded with empty cells', 'Report;\n;\nname;n\nann;1\n;\nb,o;2\n'],
  ['a line that states the delimiter', 'sep=;\nname;n\nann;1\nb,o;2\n'],
  ['a delimiter ending each line', 'name;n;\nann;1;\nb,o;2;\n'],
  ['a title as wide as itself', 'Sales, March 2025\n\nname,n\nann,1\n"b,o",2\n'],
  ['a title that holds a number', 'Account,12345\nname,n\nann,1\n"b,o",2\n'],
  ['comments', '# by bob, admin\nname,n\nann,1\n"b,o",2\n'],
  ['a repeated header', 'name,n\nann,1\nname,n\n"b,o",2\n'],
])('a table with %s', (_, input) => {
  expect(readLog(input).rows).toEqual([
    { name: 'ann', n: '1' },
    { name: 'b,o', n: '2' },
  ]);
});

test('quoted cells keep line ends and quotes, and an empty cell is null as a field', () => {
  const input = 'a,b\r\n"x\r\n\r\n1,2","say ""hi"" now"\r\n,""\r\n5" disk,\r\n';
  expect(values(input)).toEqual([
    ['x\r\n\r\n1,2', 'say "hi" now'],
    ['5" disk', ''],
  ]);
  expect(values(input, { fields: ['b'] }).at(-1)).toEqual([null]);
  expect(readLog(input).lines).toMatchObject({ matched: 2, continued: 2, blank: 1 });
});

test('a stray quote or a ragged row costs one line', () => {
  const { rows, rejects } = readLog('a,b\n1,"open\n2,x\n3,"y"\n4\n5,z,z\n6,"end\n7,w\n', { format: 'csv' });
  expect(rows.map((row) => row.a)).toEqual(['2', '3', '7']);
  expect(rejects.map((reject) => reject.reason)).toEqual(
    [/never closed/, /found 1/, /found 3/, /never closed/].map((reason) => expect.stringMatching(reason)),
  );
});

test('columns without a name of their own get one', () => {
  expect(Object.keys(readLog('a,a,\n1,2,3\n').rows[0])).toEqual(['a', 'a_2', 'column3']);
  expect(readLog('1,2,3\n4,5,6\n').rows[0]).toEqual({ column1: '1', column2: '2', column3: '3' });
});

test.each([
  ['k;v\na;1.234,5\nb;1.234\nc;2,5\n', {}],
  ['k,v\na,"1,234.5"\nb,"1,234"\nc,2.5\n', {}],
  ['k;v\na;1 234,5 €\nb;1234\nc;2,5\n', {}],
  ['k;v\na;1,234\nb;1234,000\nc;2,500\n', { decimalMark: 'comma' }],
])('numbers in %j', (input, options) => {
  expect(values(input, { fields: ['k'], where: 'v = 1234 or v = 2.5', ...options })).toEqual([['b'], ['c']]);
});

test.each([
  ['Lab 1, March\nk;v\na;1,5\nb;2,5\nc;3,5\n', ['a', '1,5']],
  ['k;net, EUR\na;1,5\nb;2,5\n', ['a', '1,5']],
  ['2025-03-04;1,5\n2025-03-05;2,5\n', ['2025-03-04', '1,5']],
  ['price\n1,5\n2,25\n', ['1,5']],
  ['id,tags\n1,2;3\n2,4;5\n', ['1', '2;3']],
  ['2025-03-04 10:00:00,200,/a\n2025-03-04 10:00:01,404,/b\n', ['2025-03-04 10:00:00', '200', '/a']],
])('the cells of %j', (input, first) => {
  expect(values(input, { path: 'a.csv' })[0]).toEqual(first);
});

test('the delimiter and the header can be given', () => {
  expect(readLog('x:y\nz:w\nu:v\n', { delimiter: ':', header: 2 }).rows).toEqual([{ z: 'u', w: 'v' }]);
  expect(values('x,y\nz,w\n', { header: 0 })).toHaveLength(2);
});

test('any column of dates compares as dates', () => {
  const input = 'id,made,due\na,3/24/2025,2/3/2025\nb,2/24/2025,2/3/2025\nc,12/24/2024,2/3/2025\n';
  expect(values(input, { fields: ['id'], where: 'made >= 2025-01-01 and due < 2025-03-01' })).toEqual([['a'], ['b']]);
});

test('a number that could be either is not guessed', () => {
  expect(values('k;v\na;1,234\nb;25.500\nc;980\n', { where: 'v > 0' })).toEqual([['c', '980']]);
});

test.each([
  ['Date,n\n04/03/2025 10:00,1\n25/03/2025 10:00,1\n', {}],
  ['Date,n\n3/4/25 10:00 AM,1\n3/25/25 1:00 PM,1\n', {}],
  ['Date,n\n04/03/2025 10:00,1\n', { dateOrder: 'dmy' }],
  ['Date;Time;n\n4.3.2025;10:00:00;1\n', {}],
  ['Timestamp,n\n4-Mar-25 10:00,1\n', {}],
  ['n;Datum;Uhrzeit\n1;2025年3月4日;10:00\n', {}],
  ['date,n\n45720.416666667,1\n', {}],
])('dates in %j', (input, options) => {
  expect(values(input, { fields: ['time'], ...options })[0]).toEqual(['2025-03-04T10:00:00.000Z']);
});

test('a date that could be either is not guessed', () => {
  expect(values('date,n\n04/03/2025,1\n05/05/2025,1\n', { fields: ['time'] })).toEqual([
    [null],
    ['2025-05-05T00:00:00.000Z'],
  ]);
});

test('a column is found in any case', () => {
  expect(values('CITY,N\nKöln,1\n', { fields: ['city'] })).toEqual([['Köln']]);
});

test('IIS', () => {
  const input =
    '#Software: Microsoft IIS\n#Fields: date time c-ip cs-uri-stem cs-uri-query cs(User-Agent) sc-status time-taken\n2025-03-04 10:00:00 ::1 /a b=1 Mozilla/5.0+(X11) 404 15\n';
  expect(readLog(input).rows).toMatchObject([
    {
      time: '2025-03-04T10:00:00.000Z',
      ip: '::1',
      url: '/a?b=1',
      path: '/a',
      user_agent: 'Mozilla/5.0 (X11)',
      status: 404,
      duration_ms: 15,
    },
  ]);
});

test('CloudFront', () => {
  const input =
    '#Version: 1.0\n#Fields: date time x-edge-location cs-uri-stem cs(User-Agent) cs-uri-query time-taken\n2025-03-04\t10:00:00\tFRA\t/a\tcurl%208\t-\t0.002\n';
  expect(readLog(input)).toMatchObject({
    format: { name: 'cloudfront' },
    rows: [{ url: '/a', user_agent: 'curl 8', duration_ms: 2 }],
  });
});
