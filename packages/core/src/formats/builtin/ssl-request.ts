import type { FormatKind } from '../format.ts';
import { beforeQuote, spaced } from '../grammar/access-parts.ts';
import { declare } from '../grammar/declare.ts';
import { END, field } from '../grammar/elements.ts';
import { CLF_TIME } from '../grammar/stamps.ts';
import { COUNT, REQUEST } from '../grammar/tokens.ts';
import { variableFields } from '../log-format/variables.ts';

export const sslRequest: FormatKind = {
  name: 'ssl-request',
  description: "Apache's ssl_request_log",
  samples: [
    {
      records: [
        '[04/Mar/2025:10:00:00 +0000] 192.0.2.17 TLSv1.3 TLS_AES_256_GCM_SHA384 "GET /cart?id=7 HTTP/1.1" 5120',
        '[04/Mar/2025:10:00:01 +0000] 2001:db8::1 TLSv1.2 ECDHE-RSA-AES128-GCM-SHA256 "POST /pay HTTP/2.0" -',
      ],
    },
  ],
  build: () =>
    declare({
      grammar: [
        ['[', field('time', CLF_TIME), '] ', spaced('ip'), spaced('ssl_protocol'), beforeQuote('ssl_cipher')],
        ['"', REQUEST, ' ', field('bytes', COUNT), END],
      ],
      fields: variableFields('time_local', 'remote_addr', 'body_bytes_sent'),
    }),
};
