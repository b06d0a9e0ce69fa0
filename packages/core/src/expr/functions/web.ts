import { between, type Functions, TEXT } from './definition.ts';

const IPV4 = /^(?:::ffff:)?(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})$/i;

/** Keeps the first `bits` of an address whose parts have `width` bits each. */
function masked(parts: number[], width: number, bits: number): number[] {
  return parts.map((part, index) => {
    const dropped = width - Math.max(0, Math.min(width, bits - index * width));
    return (part >> dropped) << dropped;
  });
}

/** The shortest spelling, or undefined for what is no IPv6 address. */
function canonicalIpv6(address: string): string | undefined {
  const url = `http://[${address}]`;
  return /^[\da-f:.]+$/i.test(address) && URL.canParse(url) ? new URL(url).hostname.slice(1, -1) : undefined;
}

function subnetOf(address: string, bits: number, ipv6Bits: number): string | null {
  const octets = IPV4.exec(address)?.slice(1).map(Number);
  if (octets)
    return octets.every((octet) => octet < 256) ? `${masked(octets, 8, bits).join('.')}/${Math.min(bits, 32)}` : null;
  const halves = canonicalIpv6(address.replace(/%.*/, ''))?.split('::');
  if (!halves) return null;
  const [head, tail = []] = halves.map((half) =>
    half.split(':').flatMap((group) => (group ? Number.parseInt(group, 16) : [])),
  );
  const groups = masked([...head, ...new Array(8 - head.length - tail.length).fill(0), ...tail], 16, ipv6Bits);
  return `${canonicalIpv6(groups.map((group) => group.toString(16)).join(':'))}/${ipv6Bits}`;
}

const HOST = /^(?:(?:[a-z][\w+.-]*:)?\/\/(?:[^/?#]*@)?(\[[^\]]+\]|[^:/?#\s]+)|([\w-]+(?:\.[\w-]+)+)(?=[:/?#]|$))/i;

function extensionOf(path: string): string | null {
  const [whole] = path.replace(/^[a-z][\w+.-]*:\/\/[^/]*/i, '').split(/[?#]/, 1);
  const name = whole.slice(whole.lastIndexOf('/') + 1);
  const dot = name.lastIndexOf('.');
  return (dot > 0 && name.slice(dot + 1)) || null;
}

export const WEB_FUNCTIONS: Functions = {
  subnet: {
    about: 'such as 192.0.2.0/24',
    takes: [
      { ...TEXT, name: 'ip' },
      { name: 'bits', kind: 'integer', faultOf: between(0, 128) },
      { name: 'ipv6_bits', kind: 'integer', isOptional: true, faultOf: between(0, 128) },
    ],
    gives: 'text',
    ofText:
      ([bits, ipv6Bits = bits]) =>
      (address) =>
        subnetOf(address, Number(bits), Number(ipv6Bits)),
  },
  domain: {
    about: 'the host, in lower case and without its port',
    takes: [{ ...TEXT, name: 'url' }],
    gives: 'text',
    ofText: () => (url) => HOST.exec(url)?.slice(1).find(Boolean)?.toLowerCase() ?? null,
  },
  extension: {
    about: 'such as jpg',
    takes: [{ ...TEXT, name: 'path' }],
    gives: 'text',
    ofText: () => extensionOf,
  },
};
