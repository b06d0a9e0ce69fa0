import { extendedCombined } from '../extended-combined.ts';
import { quotedOrDash, spaced } from '../grammar/access-parts.ts';
import { field } from '../grammar/elements.ts';
import { DECIMAL } from '../grammar/tokens.ts';

const HIT = '192.0.2.17 - - [04/Mar/2025:10:00:00 +0000] "GET /cart?id=7 HTTP/1.1" 200 5120 "-" "curl/8.5.0"';

export const traefik = extendedCombined({
  name: 'traefik',
  description: "Traefik's access log in its common format",
  samples: [
    {
      records: [
        `${HIT} 1041 "web@docker" "http://10.0.0.1:8080" 12ms`,
        `${HIT} 1042 - - 0ms`,
        `${HIT.replace('200 5120', '0 0')} 1043 "ws@docker" "http://10.0.0.2:8080" 5012ms`,
      ],
    },
  ],
  sign: /" \d+ (?:"[^"]*"|-) (?:"[^"]*"|-) \d+ms$/,
  added: [
    [spaced('request_count'), quotedOrDash('router'), ' ', quotedOrDash('server_url')],
    [' ', field('request_time_ms', DECIMAL), 'ms'],
  ],
  duration: 'request_time_ms',
});
