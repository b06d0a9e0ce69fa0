import { ADDRESS, LEVEL, MILLISECONDS } from '../fields/types.ts';
import type { FormatKind } from '../format.ts';
import { declare } from '../grammar/declare.ts';
import {
  choice,
  DIGITS,
  details,
  field,
  GAP,
  optional,
  type Part,
  REST,
  run,
  shortest,
  textField,
  WORD,
} from '../grammar/elements.ts';
import { ISO_TIME } from '../grammar/stamps.ts';
import { openingLevel } from '../grammar/syslog-messages.ts';
import { COUNT, QUOTED, STATUS } from '../grammar/tokens.ts';

const SIGN = /^(?:\S+ (?:heroku|app)\[[\w.-]+\]:|(?:\d+ )?<\d+>1 \S+ \S+ (?:heroku|app) [a-z][\w.-]* - )/;

const later = (name: string, value: Part) => optional(shortest(REST, ` ${name}=`, value));
const value = (key: string) => choice(['"', field(key, QUOTED)], field(key, WORD));

export const heroku: FormatKind = {
  name: 'heroku',
  description: "heroku logs and Heroku's log drains, with the router's requests",
  samples: [
    {
      records: [
        '2025-03-04T10:00:00.000123+00:00 heroku[router]: at=info method=GET path="/cart?id=7" host=shop.example request_id=5f1c fwd="192.0.2.17,10.0.0.1" dyno=web.1 connect=1ms service=12ms status=200 bytes=5120 protocol=https',
        '2025-03-04T10:00:01.000000+00:00 app[web.1]: ERROR: the card was declined',
        '231 <158>1 2025-03-04T10:00:02+00:00 host heroku router - at=error code=H12 desc="Request timeout" method=POST path=/pay host=shop.example fwd="192.0.2.17" dyno=web.2 connect=0ms service=30000ms status=503 bytes=',
      ],
    },
  ],
  propose: ({ lines, isNamed }) => (isNamed || lines.some((line) => SIGN.test(line)) ? {} : undefined),
  build() {
    const [time, app, process] = [field('time', ISO_TIME), field('app', run(/[\w-]/)), field('process', run(/[\w.-]/))];
    const header = choice(
      [time, ' ', app, '[', process, ']:'],
      [optional(DIGITS, ' '), '<', DIGITS, '>1 ', time, ' ', WORD, ' ', app, ' ', process, ' -'],
    );
    const request = details(
      [optional('sock=', WORD, ' '), 'at=', field('level', WORD, LEVEL)],
      [shortest(REST, ' method=', field('method', WORD)), ' path=', value('url'), later('host', value('host'))],
      [later('fwd', value('forwarded_for')), later('service', optional(field('service_ms', DIGITS)))],
      [later('status', optional(field('status', STATUS))), later('bytes', optional(field('bytes', COUNT)))],
    );
    return declare({
      grammar: [header, GAP, openingLevel(), request, textField('message', REST)],
      fields: { ip: [{ key: 'forwarded_for', ...ADDRESS }], duration_ms: [{ key: 'service_ms', ...MILLISECONDS }] },
    });
  },
};
