// Well-formed lines of each format, in many spellings.
const two = (number) => String(number).padStart(2, '0');
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const URLS = ['/', '/a/17?x=1&y=?', '/café', '/a b', '/q?', '/x\\"y', '/\\xc3\\xa9\\xff', `/${'long/'.repeat(20)}`];
const AGENTS = [
  '-',
  '',
  'curl/8.1',
  'say \\"hi\\" \\\\',
  'Mozilla/5.0 (X11; Linux x86_64; rv:120.0) Gecko/20100101 Firefox/120.0',
];

const clock = (random) => `${two(random.below(24))}:${two(random.below(60))}`;
const request = (random) =>
  `${random.pick(['GET', 'POST', 'PROPFIND'])} ${random.pick(URLS)} HTTP/${random.pick(['1.1', '2.0'])}`;
const client = (random) => random.pick([`10.0.${random.below(3)}.${random.below(9)}`, '2001:db8::1', 'host.example']);

export function clfStamp(random) {
  const date = `${two(1 + random.below(28))}/${random.pick(MONTHS)}/${1995 + random.below(40)}`;
  return `${date}:${clock(random)}:${two(random.below(60))} ${random.pick(['+0000', '-0700', '+0530'])}`;
}

export function isoStamp(random) {
  const year = random.pick([1900 + random.below(200), '0004', '+052046', '-000401', '+269999']);
  const dash = random.pick(['-', '-', '/']);
  const seconds = random.pick(['', ':07', ':59.5', ':00,123', ':30.123456789']);
  const zone = random.pick(['', '', 'Z', '+01:00', '-0330', ' +0200']);
  return `${year}${dash}${two(1 + random.below(12))}${dash}${two(1 + random.below(28))}${random.pick(['T', ' '])}${clock(random)}${seconds}${zone}`;
}

export function jsonValue(random, depth = 0) {
  const scalars = [
    ...[
      '0',
      '-0',
      '17',
      '-3',
      '0.50',
      '1e3',
      '2.5E-7',
      '1e999',
      '9007199254740993',
      '123456789012345',
      '0.1234567890123456789',
    ],
    ...[
      'true',
      'false',
      'null',
      '""',
      '"17"',
      '"é😀"',
      '"a\\"b\\\\"',
      '"\\u00e9\\n\\/"',
      '"\\ud83d\\ude00"',
      '"{\\"a\\":1}"',
    ],
  ];
  if (depth > 2 || random.chance(0.7)) return random.pick(scalars);
  const space = random.pick(['', ' ']);
  const items = random.times(random.below(4), () => jsonValue(random, depth + 1));
  if (random.chance(0.4)) return `[${space}${items.join(`,${space}`)}]`;
  const keys = random.shuffled(['b', 'c', 'x', '']);
  return `{${items.map((item, index) => `"${keys[index]}"${space}:${space}${item}`).join(',')}${space}}`;
}

export const LINES = {
  combined: (random) =>
    `${client(random)} - ${random.pick(['-', 'ann'])} [${clfStamp(random)}] "${request(random)}" ${random.pick([200, 404, 503])} ${random.pick(['-', 0, random.below(1e6)])}` +
    random.pick([
      '',
      ` "${random.pick(AGENTS)}" "${random.pick(AGENTS)}"`,
      ` "-" "${random.pick(AGENTS)}" "192.0.2.7, ::1" 0.${100 + random.below(900)}`,
    ]),
  minimal: (random) => `${client(random)} - - ${isoStamp(random)} "${request(random)}" ${random.pick([200, 404])}`,
  text: (random) => {
    const stamp = random.chance(0.3) ? `[${isoStamp(random)}]` : isoStamp(random);
    const level = random.pick([
      ' INFO',
      ' [error]',
      '\twarn\t',
      ' [main] DEBUG',
      ' - app - WARNING -',
      ' | Fatal |',
      ' app.ERROR:',
      '',
    ]);
    return `${stamp}${level} ${random.pick(['started in 17 ms', 'Error no ERROR here', 'é "quoted"', ''])}`;
  },
  ndjson: (random) => {
    const time = random.pick([
      `"${isoStamp(random)}"`,
      '1741082400',
      '1741082400.123999999',
      '1741082400123',
      '1.7e9',
      '"soon"',
    ]);
    const pairs = [
      `"${random.pick(['time', 'ts', '@timestamp'])}":${time}`,
      `"${random.pick(['level', 'severity'])}": ${random.pick(['"INFO"', '50', '"odd"', 'null'])}`,
      `"a":${jsonValue(random)}`,
      `"${random.pick(['status', 'statusCode', 'bytes', 'request_time', 'msg', 'n'])}":${jsonValue(random, 3)}`,
      `"req":{"url":${JSON.stringify(random.pick(URLS))},"method":"GET"}`,
    ];
    return `{${random.shuffled(pairs).slice(random.below(3)).join(',')}}`;
  },
};

/** Lines that follow a record of a text log and belong to it. */
export const TRACE_LINES = ['java.io.IOException: gone', '\tat a.B.c(B.java:1)', '', '  File "x.py", line 3'];

export function joinLines(random, lines) {
  const end = random.pick(['\n', '\n', '\r\n']);
  const bytes = Buffer.concat(lines.flatMap((line) => [Buffer.from(line), Buffer.from(end)]));
  return random.chance(0.3) ? bytes.subarray(0, -end.length) : bytes;
}
