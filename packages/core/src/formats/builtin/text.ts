import { LEVEL } from '../fields/types.ts';
import type { FormatKind } from '../format.ts';
import { declare } from '../grammar/declare.ts';
import { ahead, label } from '../grammar/elements.ts';
import { MNEMONIC_LEVEL, mnemonic } from '../grammar/mnemonics.ts';
import { toParser } from '../grammar/reference.ts';
import { UNDATED } from '../grammar/undated.ts';
import { findLayout } from '../text/find-layout.ts';
import { timedRecord, timedStart, UNDATED_START, undatedNames } from '../text/layouts.ts';

const TRACE = '\njava.io.IOException: pipe closed\n\tat shop.Cart.save(Cart.java:88)\n\n\t... 12 more';

const trimPrefix = (prefix: string) => prefix.replace(/[ \t|:-]+$/, '').trim() || null;

export const text: FormatKind = {
  name: 'text',
  description: "an application's log: a time in a usual spelling, a level, a message, and stack traces below",
  samples: [
    {
      records: [
        '2025-03-04 10:00:00,123 INFO  [http-exec-7] shop.web.CartHandler - added item 1204 to cart 7 in 12 ms',
        `250304 100001 452 ERROR shop.Cart: could not save cart 7${TRACE}`,
        '[Tue, 04 Mar 2025 11:00:02 +0100] warn: the queue has 9120 jobs',
        '2025-03-04 02:00:03 PST [812] LOG:  checkpoint complete',
        '\u001b[32m2025/3/4 10:00:04\u001b[0m \u001b[1;33mWARN\u001b[m the disk is 91% full',
        'WARN  [main] 04.03.2025 10:00:05 no cache was found',
        'W, [2025-03-04T10:00:06.000001 #812]  WARN -- shop: slow query',
        '812:M 04 Mar 2025 10:00:07.123 * Background saving started',
        'Mar 04, 2025 10:00:08 AM shop.Cart save\nSEVERE: no space left',
        '20250304-10:00:09:606|steps|3002|GET /cart',
        '[ WARN 2025-03-04 10:00:10 main] the queue is long',
        '2025-03-04 10:00:11.000  INFO 812 --- [shop] [           main] o.s.b.web.TomcatWebServer  : started port=8080',
        '2025-03-04 10:00:12,000 - shop.cart - WARNING - paid {"order":41}',
      ],
    },
    {
      spec: { layout: { hasPrefix: true } },
      records: [
        'node-1 billing Mar 14 10:00:00 ERROR the card was declined',
        `  812:20250304:100001.123 could not save cart 7${TRACE}`,
      ],
    },
    {
      spec: { layout: { isEpoch: true, levelWord: 1 } },
      records: [
        '1741082400.123 cart Warning the disk is 91% full',
        '[1741082401000] pay E declined',
        '@4000000067c6cf2a0754d4c0 started',
      ],
    },
    {
      spec: { layout: { hasPrefix: true, isLevelFirst: true, isTimeLast: true } },
      records: ['job 7 ERROR stopped at 2025-03-04 10:00:00', 'backup finished at Tue Mar  4 10:00:01 2025'],
    },
    {
      spec: { layout: { isProse: true, hasMnemonics: true } },
      records: [
        '2025-03-04 10:00:00 Got ERROR from the bank',
        '2025-03-04 10:00:01 HOST ALERT: db1 is up',
        '2025-03-04 10:00:02: %ASA-4-106023: a packet was denied',
      ],
    },
    {
      spec: { variant: 'undated' },
      records: [
        'WARNING:root:the disk is 91% full',
        `10:00:01.123 [main] ERROR shop.Cart - could not save cart 7${TRACE}`,
        'INFO[0012] listening on port 8080',
        '1204 [main] DEBUG shop.Cart - loaded',
        '[Warn] no cache was found',
      ],
    },
    { spec: { variant: 'plain' }, records: ['Fetching 12 packages...', 'npm WARN deprecated rimraf@3.0.2', '  done'] },
  ],
  propose: findLayout,
  build({ variant, layout = {} }) {
    if (variant === 'plain') return declare({ keys: ['time', 'level', 'message'], grammar: UNDATED });
    const sparseFields = ['thread', 'logger'];
    const keys = ['time', 'level', 'message', ...sparseFields, ...(layout.hasPrefix ? ['prefix'] : [])];
    if (variant === 'undated') {
      const grammar = [label('a level', ahead(UNDATED_START)), undatedNames(), UNDATED];
      return declare({ keys, sparseFields, grammar, start: UNDATED_START });
    }
    return declare({
      keys,
      sparseFields,
      grammar: layout.hasMnemonics ? [mnemonic(), timedRecord(layout)] : timedRecord(layout),
      start: timedStart(layout),
      skim: toParser(timedStart(layout, 'time')),
      fields: {
        ...(layout.hasPrefix && { prefix: [{ key: 'prefix', convert: trimPrefix }] }),
        ...(layout.hasMnemonics && { level: [MNEMONIC_LEVEL, { key: 'level', ...LEVEL }] }),
      },
      usualDateOrder: layout.isYearFirst ? 'ymd' : undefined,
    });
  },
};
