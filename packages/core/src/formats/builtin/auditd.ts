import type { FormatKind } from '../format.ts';
import { declare } from '../grammar/declare.ts';
import {
  choice,
  DIGITS,
  details,
  field,
  label,
  longest,
  not,
  optional,
  REST,
  run,
  shortest,
  textField,
  WORD,
} from '../grammar/elements.ts';
import { ANY_TIME, EPOCH } from '../grammar/stamps.ts';

const pair = (name: string, key: string) =>
  details(shortest(REST, ` ${name}=`), optional('"'), not('?'), field(key, run(/[\w.:@$-]/)));

export const auditd: FormatKind = {
  name: 'auditd',
  description: "Linux's audit log, also as ausearch prints it",
  samples: [
    {
      records: [
        'type=USER_AUTH msg=audit(1741082400.123:9120): pid=812 uid=0 msg=\'op=PAM:authentication acct="kim" exe="/usr/sbin/sshd" addr=192.0.2.17 res=failed\'',
        'node=web3 type=SYSCALL msg=audit(1741082401.000:9121): arch=c000003e syscall=59 success=yes comm="ls" key=(null)',
        'type=CWD msg=audit(03/14/2025 10:00:01.000:9121) : cwd=/root',
      ],
    },
  ],
  propose: ({ text, isNamed }) => (isNamed || text.includes(' msg=audit(') ? {} : undefined),
  build() {
    const grammar = [
      label('type=', optional('node=', field('host', WORD), ' '), 'type=', field('type', WORD), ' msg=audit('),
      [choice(field('time', EPOCH), field('time', ANY_TIME)), ':', field('serial', DIGITS), ')', run(/[ :]/, 0)],
      // What a program sent to the kernel is pairs again, in quotes.
      details(shortest(REST, "msg='"), longest(textField('msg', REST), "'")),
      [pair('addr', 'ip'), pair('acct', 'user'), textField('message', REST)],
    ];
    const reading = declare({ grammar, freeTexts: ['message', 'msg'] });
    // ausearch puts these above each event.
    return { ...reading, parse: (text) => (/^(?:----$|time->)/.test(text) ? 'header' : reading.parse(text)) };
  },
};
