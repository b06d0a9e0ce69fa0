import type { FormatKind } from '../format.ts';
import { declare } from '../grammar/declare.ts';
import { optional, run, sequence } from '../grammar/elements.ts';
import { PAIRS } from '../grammar/pairs.ts';
import { toParser } from '../grammar/reference.ts';
import { fieldsFor, keySettings } from '../structured/settings.ts';

const STARTS_WITH_PAIR = /^(?:<\d{1,3}>)?[\w.@-]+=/;

/** Firewalls send their pairs with a syslog priority, but without the rest of the header. */
const grammarOf = (variant: string | undefined) =>
  variant === 'priority' ? sequence(optional('<', run(/\d/, 1, 3), '>'), PAIRS) : PAIRS;

export const logfmt: FormatKind = {
  name: 'logfmt',
  description: 'key=value pairs',
  samples: [
    {
      records: [
        'ts=2025-03-04T10:00:00.123Z level=info method=GET path=/cart/7 status=200 took=12ms msg="request completed"',
        'ts=2025-03-04T10:00:01.456Z level=error  user= msg="card \\"4242\\" was declined" ',
      ],
    },
    {
      spec: { variant: 'priority', dateColumn: 'date', clockColumn: 'time', zoneColumn: 'tz' },
      records: ['<188>date=2025-03-04 time=11:00:00 devname="gate" tz="+0100" level="warning" srcip=192.0.2.1'],
    },
  ],
  propose({ lines, isNamed, parsedBy }) {
    const paired = lines.filter((line) => STARTS_WITH_PAIR.test(line) && !/^[A-Z_]+=\S*$/.test(line));
    if (!isNamed && paired.length === 0) return undefined;
    const variant = paired.some((line) => line[0] === '<') ? 'priority' : undefined;
    return { variant, ...keySettings(parsedBy(toParser(grammarOf(variant)))) };
  },
  build: (spec) => declare({ grammar: grammarOf(spec.variant), fields: fieldsFor(spec), ownRows: 'keys' }),
};
