import { ADDRESS, MILLISECONDS } from '../fields/types.ts';
import type { FormatKind } from '../format.ts';
import { EXTRA, lastWord, plainText, SCHEME } from '../grammar/access-parts.ts';
import { declare } from '../grammar/declare.ts';
import { ahead, choice, DIGITS, details, field, GAP, label, optional, rare, run } from '../grammar/elements.ts';
import { COUNT, DECIMAL } from '../grammar/tokens.ts';
import { ifAnyLineHas } from '../signs.ts';

function accessLine() {
  const spaces = run(/ /);
  const code = (key: string) => [field(key, run(/[A-Z_:-]/)), '/'];
  const authority = run(/[^ /?@]/);
  const path = optional(field('path', ['/', run(/[^ ?]/, 0)]));
  // A tunnel names only a host and a port.
  const target = choice(
    [SCHEME, optional(authority, '@'), field('host', authority), path],
    [field('host', authority), ahead(GAP)],
    path,
  );
  const route = [spaces, code('hierarchy'), field('peer', run(/[^ ]/, 0))];
  return [
    label('seconds since 1970, like 1741082400.123,', field('time', [run(/\d/, 9, 11), '.', DIGITS])),
    [spaces, field('elapsed', DECIMAL), spaces, lastWord('ip'), spaces],
    [code('result'), field('status', COUNT), spaces, field('bytes', COUNT), spaces, lastWord('method'), spaces],
    [ahead(choice('error:', details(target))), lastWord('url'), spaces],
    choice([lastWord('user'), route], rare(plainText('user', route, run(/[^/]/, 1, 256)))),
    [optional(spaces, lastWord('content_type')), EXTRA],
  ];
}

export const squid: FormatKind = {
  name: 'squid',
  description: "Squid's native access log",
  samples: [
    {
      records: [
        '1741082400.123     87 192.0.2.17 TCP_MISS/200 5120 GET http://shop.example:8080/cart?id=7 - HIER_DIRECT/198.51.100.4 text/html',
        '1741082401.004 120431 2001:db8::1 TCP_TUNNEL/200 90112 CONNECT shop.example:443 ann lee FIRSTUP_PARENT/10.0.0.2 -',
        '1741082402.310      0 192.0.2.17 NONE_NONE/000 0 - error:transaction-end-before-headers - HIER_NONE/- - [Host: x] []',
      ],
    },
  ],
  propose: ifAnyLineHas(/^\d{9,11}\.\d+ +-?\d+ +\S+ +[A-Z_:-]+\/\d/),
  build: () =>
    declare({
      grammar: accessLine(),
      fields: {
        host: [{ key: 'host', ...ADDRESS }],
        path: [{ key: 'path' }],
        duration_ms: [{ key: 'elapsed', ...MILLISECONDS }],
      },
    }),
};
