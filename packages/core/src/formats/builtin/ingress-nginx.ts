import { extendedCombined } from '../extended-combined.ts';
import { lastWord, spaced } from '../grammar/access-parts.ts';
import { field } from '../grammar/elements.ts';
import { DECIMAL, until } from '../grammar/tokens.ts';

const list = (key: string) => [field(key, until(' ', { isList: true })), ' '];
const HIT = '192.0.2.17 - - [04/Mar/2025:10:00:00 +0000] "GET /cart?id=7 HTTP/1.1" 200 5120 "-" "curl/8.5.0"';

export const ingressNginx = extendedCombined({
  name: 'ingress-nginx',
  description: "the access log of Kubernetes' nginx ingress controller",
  samples: [
    {
      records: [
        `${HIT} 312 0.012 [shop-web-80] [] 10.0.0.1:8080 5120 0.011 200 5f0c1e9a7b3d4e21a8c6`,
        `${HIT} 312 3.104 [shop-web-80] [canary] 10.0.0.1:80, 10.0.0.2:80 0, 5120 3.001, 0.103 502, 200 9d41ab77 more`,
      ],
    },
  ],
  sign: /" \d+ \d+\.\d+ \[[^\] ]*\] \[[^\] ]*\] /,
  added: [
    [spaced('request_length'), field('request_time', DECIMAL)],
    [
      ' [',
      field('proxy_upstream_name', until('] [')),
      '] [',
      field('proxy_alternative_upstream_name', until('] ')),
      '] ',
    ],
    ['upstream_addr', 'upstream_response_length', 'upstream_response_time', 'upstream_status'].map(list),
    lastWord('req_id'),
  ],
  duration: 'request_time',
});
