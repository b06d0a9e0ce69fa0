import type { FormatKind } from '../format.ts';
import {
  beforeQuote,
  EXTRA,
  lastWord,
  plainText,
  quoted,
  quotedOrDash,
  spaced,
  wordsAsFarAsTheyGo,
} from '../grammar/access-parts.ts';
import { declare } from '../grammar/declare.ts';
import { choice, details, END, field, rare } from '../grammar/elements.ts';
import { CLF_TIME } from '../grammar/stamps.ts';
import { COUNT, DECIMAL, REQUEST, STATUS, until } from '../grammar/tokens.ts';
import { variableFields } from '../log-format/variables.ts';

const VARIABLES =
  'time_local remote_addr remote_user status body_bytes_sent request_time_ms http_referer http_user_agent';

/** In the order in which S3 gained them. They are a part of `extra` too. */
const ADDED =
  'host_id signature_version cipher_suite authentication_type host_header tls_version access_point_arn acl_required'.split(
    ' ',
  );

const RESPONSE = [
  [' ', field('status', STATUS), ' ', spaced('error_code'), field('bytes', COUNT), ' ', spaced('object_size')],
  [field('request_time_ms', DECIMAL), ' ', spaced('turn_around_time')],
  [choice(quoted('referrer', ' "'), quotedOrDash('referrer')), ' '],
  // Logs from before buckets had versions end with the user agent.
  choice(
    [quotedOrDash('user_agent'), ' ', lastWord('version_id'), details(wordsAsFarAsTheyGo(ADDED)), EXTRA],
    rare(choice(['"', plainText('user_agent', ['"', END])], ['-', END])),
  ),
];

export const s3: FormatKind = {
  name: 's3',
  description: 'AWS S3 server access log',
  samples: [
    {
      records: [
        '4c1d0a9e77b2f3 shop-images [04/Mar/2025:10:00:00 +0000] 192.0.2.17 - 8F1A2B3C4D5E6F70 REST.GET.OBJECT saws/17.jpg "GET /saws/17.jpg HTTP/1.1" 200 - 5120 5120 12 11 "https://shop.example/" "curl/8.5.0" - aG9zdElk SigV4 TLS_AES_128_GCM_SHA256 AuthHeader shop-images.s3.amazonaws.com TLSv1.3',
        '4c1d0a9e77b2f3 shop-images [04/Mar/2025:10:00:01 +0000] - AmazonS3 1B2C3D4E5F607182 S3.EXPIRE.OBJECT old/3.jpg - - - - 90112 - - - - -',
        '4c1d0a9e77b2f3 shop-images [04/Mar/2009:10:00:02 +0000] 192.0.2.17 - 2C3D4E5F60718293 REST.GET.OBJECT saws/3.jpg "GET /saws/3.jpg HTTP/1.1" 304 - - 5120 9 - "-" "curl/7.19.4"',
      ],
    },
  ],
  build: () =>
    declare({
      // Operations that no HTTP request caused have bare dashes where the quotes would be.
      grammar: [
        [spaced('bucket_owner'), field('bucket', until(' [')), ' [', field('time', CLF_TIME), '] '],
        ['ip', 'user', 'request_id', 'operation'].map(spaced),
        choice([beforeQuote('key'), '"', REQUEST, RESPONSE], rare(spaced('key'), '-', RESPONSE)),
      ],
      fields: { ...variableFields(...VARIABLES.split(' ')), host: [{ key: 'bucket' }] },
    }),
};
