// What HAProxy logs of a connection or a request, after any header.
import { NUMBER } from './fields/types.ts';
import { EXTRA, SCHEME } from './grammar/access-parts.ts';
import {
  choice,
  DIGITS,
  details,
  exactly,
  field,
  longest,
  optional,
  type Part,
  REST,
  rare,
  repeat,
  run,
  textField,
  WORD,
} from './grammar/elements.ts';
import { CLF_STAMP, CLF_TIME } from './grammar/stamps.ts';
import { REQUEST_OR_CUT } from './grammar/tokens.ts';

const NAME = run(/[^\s/]/);

function client(): Part {
  const port = [':', field('port', DIGITS), ' '];
  return choice([field('ip', run(/[^\s:]/)), port], rare(longest(field('ip', WORD), port)));
}

/** Of HTTP/2 and HTTP/3, HAProxy logs the whole URL. */
const request = (): Part => [
  '"',
  details(run(/[A-Z]/), ' ', SCHEME, field('authority', run(/[^ /?"]/)), field('path', ['/', run(/[^ ?"]/, 0)])),
  REQUEST_OR_CUT,
];

const status = (): Part => choice([field('status', exactly(3, /\d/), NUMBER), ' '], [optional('-'), DIGITS, ' ']);
/** A plus sign marks a figure that was logged before the transfer ended. */
const bytes = (): Part => [optional('+'), field('bytes', DIGITS, NUMBER), ' '];

/** The events whose time has no zone: those of `httplog`, `httpslog` and `tcplog`, and connections that failed. */
export function datedEvent(): Part {
  const route = [field('frontend', WORD), ' ', field('backend', NAME), '/', field('server', WORD), ' '];
  const timers = [
    details(longest(run(/[\d/-]/), '/', optional('+'), field('total_time', run(/[\d-]/)))),
    field('timers', [run(/[\d-]/), '/', run(/[\d/+-]/)]),
  ];
  const state = [
    [field('termination_state', WORD), ' ', field('connections', run(/[\d/+]/))],
    [' ', field('queues', run(/[\d/]/))],
  ];
  const headers = (key: string) => [' {', field(key, run(/[^}]/, 0)), '}'];
  const tls = [
    [' ', field('ssl_errors', [run(/[\d-]/), '/', run(/[\w/-]/)]), ' '],
    [field('ssl_sni', NAME), '/', field('ssl_protocol', NAME), '/', field('ssl_cipher', WORD)],
  ];
  const http = [
    [status(), bytes(), field('request_cookie', WORD), ' ', field('response_cookie', WORD), ' ', state],
    optional(headers('request_headers'), optional(headers('response_headers'))),
    [' ', request(), optional(tls)],
  ];
  const failure = [field('frontend', NAME), '/', WORD, ' ', field('message', REST)];
  return [
    [client(), '[', field('time', CLF_STAMP), '] '],
    choice([route, timers, ' ', choice(http, [bytes(), state]), optional(EXTRA)], failure),
  ];
}

/** Those of `option httplog clf`, and of no option at all. */
export function otherEvent(): Part {
  const quoted = (key: string) => ['"', textField(key, run(/[^"]/, 0)), '"'];
  const figure = run(/[\d+-]/);
  const figures = (key: string, count: number) => field(key, [figure, repeat([' ', figure], count - 1)]);
  const clf = [
    [field('ip', WORD), ' - - [', field('time', CLF_TIME), '] ', request(), ' ', status(), bytes()],
    [choice('"" "" ', '"-" "-" '), field('port', DIGITS), ' ', field('milliseconds', exactly(3, /\d/)), ' '],
    ['frontend', 'backend', 'server'].map((key) => [quoted(key), ' ']),
    [details(repeat([figure, ' '], 4), optional('+'), field('total_time', run(/[\d-]/))), figures('timers', 5), ' '],
    [field('termination_state', WORD), ' ', figures('connections', 5), ' ', figures('queues', 2)],
    optional(' ', quoted('request_cookie'), ' ', quoted('response_cookie')),
    EXTRA,
  ];
  const connect = ['Connect from ', client(), 'to ', WORD, ' (', field('frontend', run(/[^/]/)), '/', run(/\w/), ')'];
  return choice(clf, field('message', connect));
}
