import { ENDPOINT, MILLISECONDS, NUMBER } from '../fields/types.ts';
import type { FormatKind } from '../format.ts';
import { APPENDS_UTC, EXTRA, IS_UTC, lastWord, shownKeys, wordsAsFarAsTheyGo } from '../grammar/access-parts.ts';
import { declare } from '../grammar/declare.ts';
import { field, notAfter, optional, run } from '../grammar/elements.ts';
import { ISO_TIME } from '../grammar/stamps.ts';
import { COUNT, DECIMAL } from '../grammar/tokens.ts';
import { ifAnyLineHas } from '../signs.ts';

const words = (keys: string) => keys.split(' ').map((key) => [' ', lastWord(key)]);

export const nlb: FormatKind = {
  name: 'nlb',
  description: 'AWS Network Load Balancer',
  samples: [
    {
      records: [
        'tls 2.0 2025-03-04T10:00:00 net/shop/1a2b3c 4d5e6f 192.0.2.17:51234 10.0.0.1:443 1204 12 312 5120 - arn:aws:acm:eu-west-1:111122223333:certificate/7a8b - ECDHE-RSA-AES128-GCM-SHA256 tlsv12 - shop.example h2 h2 "h2","http/1.1" 2025-03-04T09:59:58',
        'tls 1.0 2025-03-04T10:00:01 net/shop/1a2b3c 4d5e6f 2001:db8::1:2817 10.0.0.1:443 3 - 0 0 - - - - - - -',
      ],
    },
  ],
  propose: ifAnyLineHas(/^tls \d\.\d \d{4}-/),
  build() {
    const grammar = [
      [field('type', run(/[a-z]/)), ' ', field('version', run(/[\d.]/)), ' '],
      [field('time', ISO_TIME), optional(notAfter(/Z/), IS_UTC), words('elb listener client destination')],
      [' ', field('connection_time', DECIMAL), ' ', field('tls_handshake_time', DECIMAL, NUMBER)],
      [' ', field('received_bytes', COUNT), ' ', field('bytes', COUNT)],
      words('incoming_tls_alert chosen_cert_arn chosen_cert_serial tls_cipher tls_protocol_version tls_named_group'),
      words('domain_name'),
      wordsAsFarAsTheyGo(
        'alpn_fe_protocol alpn_be_protocol alpn_client_preference_list tls_connection_creation_time'.split(' '),
      ),
      EXTRA,
    ];
    return declare({
      grammar,
      keys: shownKeys(grammar),
      fields: {
        time: [{ key: 'time', append: [APPENDS_UTC] }],
        ip: [{ key: 'client', ...ENDPOINT }],
        host: [{ key: 'domain_name' }],
        duration_ms: [{ key: 'connection_time', ...MILLISECONDS }],
      },
    });
  },
};
