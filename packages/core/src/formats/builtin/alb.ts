import type { FormatKind } from '../format.ts';
import { beforeQuote, EXTRA, quoted, spaced } from '../grammar/access-parts.ts';
import { declare } from '../grammar/declare.ts';
import { choice } from '../grammar/elements.ts';
import { BALANCED_REQUEST, balancerFields, CLIENT_DETAILS } from './elb.ts';

const thenQuoted = (key: string) => [quoted(key, ' "'), ' '];

const ROUTING = [
  [' ', beforeQuote('target_group_arn'), thenQuoted('trace_id'), thenQuoted('domain_name'), quoted('chosen_cert_arn')],
  [' ', spaced('matched_rule_priority'), beforeQuote('request_creation_time')],
  [thenQuoted('actions_executed'), thenQuoted('redirect_url'), quoted('error_reason', '')],
];

export const alb: FormatKind = {
  name: 'alb',
  description: 'AWS Application Load Balancer',
  samples: [
    {
      records: [
        'h2 2025-03-04T10:00:00.000100Z app/shop/1a2b3c 192.0.2.17:51234 10.0.0.1:80 0.001 0.048 0.000 200 200 312 5120 "GET https://shop.example:443/cart?id=7 HTTP/2.0" "curl/8.5.0" TLS_AES_128_GCM_SHA256 TLSv1.3 arn:aws:elasticloadbalancing:eu-west-1:111122223333:targetgroup/web/4d5e6f "Root=1-67c6cf20-0a1b2c3d" "shop.example" "session-reused" 1 2025-03-04T09:59:59.951000Z "forward" "-" "-" "10.0.0.1:80" "200" "-" "-"',
        'http 2025-03-04T10:00:01.204311Z app/shop/1a2b3c 198.51.100.4:2817 - -1 -1 -1 503 - 0 0 "POST http://shop.example:80/pay HTTP/1.1" "-" - -',
      ],
    },
  ],
  // Older logs stop after fewer fields.
  build: () =>
    declare({
      grammar: [spaced('type'), BALANCED_REQUEST, CLIENT_DETAILS, choice([ROUTING, EXTRA], EXTRA)],
      fields: balancerFields(),
    }),
};
