import { BlockList, isIPv6 } from 'node:net';
import { parseList, parseWhere } from '@ripsaw/core/expr';
import { expect, test } from 'vitest';
import { analyze, rows } from '../src/index.ts';
import { collect, fileWith } from './support/files.ts';

const jsonOf = (values) => fileWith(values.map((x) => `${JSON.stringify({ x })}\n`).join(''));
const kept = async (path, where) => (await collect(rows(path, { where }))).map(({ x }) => x);
const times = (length, make) => Array.from({ length }, (_, n) => make(n));
const family = (address) => (isIPv6(address) ? 'ipv6' : 'ipv4');

test("a list of subnets has the members that Node's own has", async () => {
  const subnets = [
    ...times(200, (n) => `10.${(n * 37) % 256}.${n}.9/${14 + (n % 19)}`).filter((_, n) => n % 19 > 1),
    ...times(50, (n) => `2001:db8:${(n * 5).toString(16)}::1/${46 + n}`),
    '::ffff:192.0.2.0/120',
    '255.255.255.255/32',
    'fe80::/10',
  ];
  const addresses = [
    ...times(3000, (n) => `${n % 5 ? '' : '::ffff:'}10.${n % 256}.${(n * 7) % 200}.${n % 16}`),
    ...times(300, (n) => `2001:DB8:${n.toString(16)}::${n % 3}`),
    '192.0.2.7',
    '::ffff:c000:207',
    '::192.0.2.7',
    '255.255.255.255',
    'fe80::1%eth0',
    '::',
    '010.0.0.9',
    '10.0.0',
    'host',
  ];
  const members = new BlockList();
  for (const [base, bits] of subnets.map((subnet) => subnet.split('/')))
    members.addSubnet(base, Number(bits), family(base));
  const isMember = (address) => members.check(address, family(address));
  const path = jsonOf(addresses);
  expect(await kept(path, `x in (${subnets})`)).toEqual(addresses.filter(isMember));
  expect(await kept(path, `x not in (${subnets})`)).toEqual(addresses.filter((address) => !isMember(address)));
  expect(await kept(jsonOf(['1.2.3.4', '::1', 'a']), 'x in ::/0')).toEqual(['1.2.3.4', '::1']);
});

test('a long list may mix texts, numbers, classes, amounts and subnets', async () => {
  const path = jsonOf(['w7', 'w', '0014', 15, 503, '600s', '10.1.1.1', '11.1.1.1', null]);
  const list = [...times(50_000, (n) => `w${n}`), ...times(50_000, (n) => n * 14), '5xx', '10m', '10.0.0.0/8'];
  expect(await kept(path, `x in (${list})`)).toEqual(['w7', '0014', 503, '600s', '10.1.1.1']);
  expect(await kept(path, `x not in (${list})`)).toEqual(['w', 15, '11.1.1.1']);
  expect(await kept(path, { field: 'x', op: 'in', value: [...times(9, (n) => n * 5), 'w'] })).toEqual(['w', 15]);
});

test('a list in a file has one member a line', async () => {
  const text = "\ufeff# remark\r\n\r\n10.0.0.0/8 ; SBL1\r\n  two words  # why\r\n'007'\r\n8\r\n/a#b\r\n";
  const where = parseWhere("x in @'my list'", { readList: (name) => parseList(text, name) });
  const values = ['10.2.3.4', 'two words', '007', '08', '/a#b'];
  expect(await kept(jsonOf([...values, 7, '', '/a']), where)).toEqual(values);
  expect(await kept(jsonOf([1]), parseWhere('x not in @none', { readList: () => [] }))).toEqual([1]);
  expect(() => parseList('a\n\n10.0.0.0/33\n', 'bad.txt')).toThrow('bad.txt: line 3: "10.0.0.0/33" is not a subnet');
});

test('the library reads no list from a file', async () => {
  await expect(analyze(jsonOf([1]), { where: `x in @${fileWith('1\n')}` })).rejects.toThrow('in the command');
});
