import { ADDRESS } from '../fields/types.ts';
import type { FormatKind } from '../format.ts';
import { beforeQuote, EXTRA, spaced } from '../grammar/access-parts.ts';
import { declare } from '../grammar/declare.ts';
import { choice, field, optional } from '../grammar/elements.ts';
import { CLF_TIME } from '../grammar/stamps.ts';
import { COUNT, QUOTED, QUOTED_OR_CUT, STATUS, until } from '../grammar/tokens.ts';
import { ifAnyLineHas } from '../signs.ts';

const TIME = '[04/Mar/2025:10:00:00 +0000]';

export const nginxProxyManager: FormatKind = {
  name: 'nginx-proxy-manager',
  description: "Nginx Proxy Manager's access logs, in its proxy and standard formats",
  samples: [
    {
      records: [
        `${TIME} - 200 200 - GET https shop.example "/cart?id=7" [Client 192.0.2.17] [Length 5120] [Gzip 3.21] [Sent-to 10.0.0.1] "curl/8.5.0" "https://shop.example/"`,
        `${TIME} MISS 502, 200 200 - POST https shop.example "/pay" [Client 2001:db8::1] [Length 12] [Gzip -] [Sent-to web] "-" "-"`,
        `${TIME} 301 - GET http old.example "/" [Client 192.0.2.17] [Length 166] [Gzip -] "curl/8.5.0" "-"`,
      ],
    },
  ],
  propose: ifAnyLineHas(/^\[\d\d\/.*" \[Client /),
  build() {
    const status = [field('status', STATUS), ' - '];
    const upstream = [spaced('upstream_cache_status'), field('upstream_status', until(' ', { isList: true })), ' '];
    const bracketed = (name: string, key: string) => [` [${name} `, field(key, until(']')), ']'];
    return declare({
      grammar: [
        ['[', field('time', CLF_TIME), '] ', choice([upstream, status], status)],
        [spaced('method'), spaced('scheme'), beforeQuote('host'), '"', field('url', QUOTED)],
        [bracketed('Client', 'ip'), ' [Length ', field('bytes', COUNT), ']', bracketed('Gzip', 'gzip_ratio')],
        optional(bracketed('Sent-to', 'server')),
        [' "', field('user_agent', QUOTED), ' "', field('referrer', QUOTED_OR_CUT), EXTRA],
      ],
      fields: { ip: [{ key: 'ip', ...ADDRESS }] },
    });
  },
};
