import type net from 'node:net';
import { usageError } from '../base/errors.ts';
import { lazily } from '../base/lazily.ts';

const network = lazily<typeof net>('node:net');

const SUBNET = /^(?:\d*\.[\d.]*|[\da-f.]*:[\da-f:.]*)\/\d+$/i;

export function looksLikeSubnet(text: string): boolean {
  return SUBNET.test(text);
}

/** A test for the addresses of a subnet such as `10.0.0.0/8`. */
export function subnetTest(subnet: string): (address: string) => boolean {
  const { BlockList, isIP } = network();
  const [base, prefix] = subnet.split('/');
  const members = new BlockList();
  try {
    members.addSubnet(base, Number.parseInt(prefix, 10), isIP(base) === 6 ? 'ipv6' : 'ipv4');
  } catch {
    throw usageError(`"${subnet}" is not a subnet. Write it like 10.0.0.0/8 or 2001:db8::/32.`);
  }
  return (address) => {
    const version = isIP(address);
    return version !== 0 && members.check(address, version === 6 ? 'ipv6' : 'ipv4');
  };
}
