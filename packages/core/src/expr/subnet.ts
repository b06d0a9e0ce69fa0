import type net from 'node:net';
import { usageError } from '../base/errors.ts';
import { lazily } from '../base/lazily.ts';

/** The first and the last address. IPv4 lies within IPv6, at `::ffff:0:0/96`. */
type Range<Address> = [first: Address, last: Address];

const network = lazily<typeof net>('node:net');
const SUBNET = /^(?:\d*\.[\d.]*|[\da-f.]*:[\da-f:.]*)\/\d+$/i;
const MAPPED = 0xffff_0000_0000n;
const [DOT, ZERO] = [0x2e, 0x30];

export function looksLikeSubnet(text: string): boolean {
  return SUBNET.test(text);
}

function parseIpv4(text: string): number | undefined {
  let [address, octet, dots] = [0, -1, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === DOT && octet >= 0) {
      address = address * 256 + octet;
      octet = -1;
      dots++;
    } else if (code >= ZERO && code <= ZERO + 9 && octet !== 0) octet = Math.max(octet, 0) * 10 + code - ZERO;
    else return undefined;
    if (octet > 255) return undefined;
  }
  return dots === 3 && octet >= 0 ? address * 256 + octet : undefined;
}

function parseIpv6(text: string): bigint | undefined {
  if (!text.includes(':') || !network().isIPv6(text)) return undefined;
  const toHex = (group: string) =>
    group.includes('.') ? parseIpv4(group)?.toString(16).padStart(8, '0') : group.padStart(4, '0');
  const [head, tail = ''] = text
    .split('%')[0]
    .split('::')
    .map((half) => half.split(':').filter(Boolean).map(toHex).join(''));
  return BigInt(`0x${head}${tail.padStart(32 - head.length, '0')}`);
}

export function parseSubnet(subnet: string): Range<bigint> {
  const [base, prefix] = String(subnet).split('/');
  const ipv4 = parseIpv4(base);
  const address = ipv4 === undefined ? parseIpv6(base) : MAPPED + BigInt(ipv4);
  const bits = Number.parseInt(prefix, 10);
  const free = (ipv4 === undefined ? 128 : 32) - bits;
  if (address === undefined || !(bits >= 0 && free >= 0))
    throw usageError(`"${subnet}" is not a subnet. Write it like 10.0.0.0/8 or 2001:db8::/32.`);
  const hosts = (1n << BigInt(free)) - 1n;
  return [address & ~hosts, address | hosts];
}

/** A binary search of ranges that are in order of their first addresses. */
function rangeTest<Address extends number | bigint>(ranges: Range<Address>[]): (address: Address) => boolean {
  const [firsts, lasts]: Address[][] = [[], []];
  for (const [first, last] of ranges) {
    if (lasts.length > 0 && last <= lasts[lasts.length - 1]) continue;
    firsts.push(first);
    lasts.push(last);
  }
  return (address) => {
    let low = 0;
    for (let high = firsts.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (firsts[middle] <= address) low = middle + 1;
      else high = middle;
    }
    return low > 0 && address <= lasts[low - 1];
  };
}

/** A test for the addresses of one or more subnets such as `10.0.0.0/8`. */
export function subnetTest(subnets: string | readonly string[]): (address: string) => boolean {
  const ranges = [subnets].flat().map(parseSubnet);
  ranges.sort(([left], [right]) => (left < right ? -1 : Number(left > right)));
  const hasIpv6 = rangeTest(ranges);
  // Numbers are much quicker, and exact where IPv4 lies.
  const hasIpv4 = rangeTest(ranges.map(([first, last]) => [Number(first - MAPPED), Number(last - MAPPED)]));
  return (text) => {
    const ipv4 = parseIpv4(text);
    if (ipv4 !== undefined) return hasIpv4(ipv4);
    const ipv6 = parseIpv6(text);
    return ipv6 !== undefined && hasIpv6(ipv6);
  };
}
