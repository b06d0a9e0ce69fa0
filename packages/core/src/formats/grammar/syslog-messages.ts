// What the messages of a system's own programs say of their level, client and user.
import { LEVEL } from '../fields/types.ts';
import {
  ahead,
  choice,
  DIGITS,
  details,
  END,
  exactly,
  field,
  GAP,
  longest,
  not,
  notAfter,
  optional,
  type Part,
  REST,
  rare,
  run,
  shortest,
  textField,
  WORD,
} from './elements.ts';
import { LEVEL_NEARBY, LEVEL_WORD } from './levels.ts';
import { ANY_STAMP } from './stamps.ts';

const LINE = run(/[^\n]/, 0);

export const STRUCTURED_DATA = choice('-', ['[', shortest(REST, notAfter(/\\/), ']', ahead(GAP))]);

/** A level that opens a message: in capitals, set off, or after a stamp of the program's own. */
export function openingLevel(): Part {
  const level = field('level', LEVEL_WORD, LEVEL);
  const isProse = [choice('log', 'Log', 'config', 'Config', 'fine', 'fail'), ':'];
  return details(
    choice(
      [run(/ /, 0, 4), not(isProse), run(/[[<(]/, 0, 1), level, run(/ /, 0, 2), exactly(1, /[\]>):]/)],
      [field('level', ['debug', exactly(1, /\d/)], LEVEL), ':'],
      [ahead(run(/[A-Z]/, 4, 9), ' '), level, ' '],
      [optional('['), ANY_STAMP, field('level', LEVEL_NEARBY, LEVEL)],
    ),
  );
}

const REPEATED = [optional('--- '), optional('last '), 'message repeated '];

/** Empty unless the message stands for several. */
export function repeats(): Part {
  return ahead(choice([REPEATED, textField('repeats', DIGITS), ' time'], textField('repeats', [], null)));
}

/** From a program's name on. */
export function clientAndUser(): Part {
  const ip = field('ip', run(/[^\s,;]/));
  const port = [' port ', field('port', DIGITS)];
  const user = textField('user', LINE);
  const invalid = optional(choice('invalid', 'illegal', 'authenticating'), ' user ');
  const rfc5424 = [' ', WORD, ' ', WORD, ' ', STRUCTURED_DATA, run(/ /, 1, 2)];
  const opening = [
    run(/[^:\s]/, 0),
    choice(': ', [notAfter(/[^\]]/), ' '], rfc5424),
    optional(REPEATED, DIGITS, ' times: [', optional(' ')),
  ];

  // A client chooses its user name, and may put an address in it. The real one is the last.
  const sshd = [
    optional(choice('error: ', 'fatal: ')),
    choice(
      [
        choice('Received disconnect from ', 'Connection from ', 'Unable to negotiate with '),
        choice([ip, port], [shortest(field('ip', WORD), ': ')]),
      ],
      [choice('Invalid', 'Illegal', 'invalid'), ' user ', longest(user, ' from ', ip, optional(port))],
      [
        choice('Accepted ', 'Failed ', 'Postponed ', 'Partial ', 'maximum authentication ', 'PAM: '),
        [shortest(LINE, ' for '), invalid, longest(user, ' from ', ip, optional(port))],
      ],
      ['User ', longest(user, ' from ', ip, ' not allowed')],
      [shortest(run(/[^\n]/, 0, 40), 'user '), longest(user, ' ', ip, port)],
      longest(
        LINE,
        choice(' from ', ' by ', ' for '),
        choice([ip, port], [field('ip', [DIGITS, '.', run(/[\d.]/)]), END]),
      ),
    ),
  ];
  const sudo = [
    [run(/ /, 0), field('user', WORD), ' : '],
    optional(shortest(LINE, 'USER=', field('target_user', WORD))),
    optional(shortest(LINE, 'COMMAND=', field('command', REST))),
  ];
  const pam = [
    optional(choice('pam_', 'PAM'), run(/\S/, 0), ' '),
    choice(
      ['session ', choice('opened', 'closed'), ' for user ', field('user', run(/[^\s(]/))],
      [optional(DIGITS, ' more '), 'authentication failure', longest(LINE, ' rhost=', optional(ip))],
    ),
  ];
  // iptables writes its rule's prefix, and then the packet as pairs.
  const firewall = [
    optional(shortest(run(/[^\n]/, 0, 40), '[UFW ', field('action', run(/[A-Z ]/)), ']')),
    [shortest(LINE, 'IN='), shortest(LINE, ' SRC=', ip, ' DST=', WORD, GAP)],
  ];
  return details(
    rare(
      choice(
        [opening, pam],
        ['sshd', opening, sshd],
        ['sudo', opening, sudo],
        [choice('kernel', 'ulogd'), opening, firewall],
      ),
    ),
  );
}
