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

function clfStamp(random) {
  const date = `${two(1 + random.below(28))}/${random.pick(MONTHS)}/${1995 + random.below(40)}`;
  return `${date}:${clock(random)}:${two(random.below(60))} ${random.pick(['+0000', '-0700', '+0530'])}`;
}

function isoStamp(random) {
  const year = random.pick([1900 + random.below(200), '0004', '+052046', '-000401', '+269999']);
  const dash = random.pick(['-', '-', '/']);
  const seconds = random.pick(['', ':07', ':59.5', ':00,123', ':30.123456789']);
  const zone = random.pick(['', '', 'Z', '+01:00', '-0330', ' +0200']);
  return `${year}${dash}${two(1 + random.below(12))}${dash}${two(1 + random.below(28))}${random.pick(['T', ' '])}${clock(random)}${seconds}${zone}`;
}

function jsonValue(random, depth = 0) {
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

const accessLine = (random) =>
  `${client(random)} - ${random.pick(['-', 'ann'])} [${clfStamp(random)}] "${request(random)}" ${random.pick([200, 404, 503])} ${random.pick(['-', 0, random.below(1e6)])}`;
const agents = (random) => ` "${random.pick(AGENTS)}" "${random.pick(AGENTS)}"`;
const combinedLine = (random) =>
  accessLine(random) +
  random.pick(['', agents(random), `${agents(random)} "192.0.2.7, ::1" 0.${100 + random.below(900)}`]);
const message = (random) => random.pick(['started in 17 ms', 'Error no ERROR here', 'é "quoted"', '']);
const seconds = (random) => `${random.below(3)}.${100 + random.below(900)}`;
const syslogStamp = (random) =>
  `${random.pick(MONTHS)} ${String(1 + random.below(28)).padStart(2)} ${clock(random)}:07`;

function textLine(random) {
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
  return `${stamp}${level} ${message(random)}`;
}

function jsonLine(random) {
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
    `"${random.pick(['status', 'statusCode', 'bytes', 'request_time', 'msg', 'n', 'remote_addr'])}":${jsonValue(random, 3)}`,
    `"req":{"url":${JSON.stringify(random.pick(URLS))},"method":"GET"}`,
  ];
  return `{${random.shuffled(pairs).slice(random.below(3)).join(',')}}`;
}

const balancerLine = (random) =>
  `${isoStamp(random)} lb 192.0.2.1:80 - ${seconds(random)} ${random.pick(['-1', '0.5'])} 0.000 200 - 1 2 "GET http://h:80/a?b HTTP/1.1" "${random.pick(AGENTS)}" - -`;

const LOG_FORMAT =
  '$host|$time_iso8601|$request|$status upstream_time=$upstream_response_time "$http_user_agent" $request_time\t$x';

/** For some formats: a maker of its lines, and the settings that its name does not give. */
export const MAKERS = {
  combined: { line: combinedLine },
  'combined with hosts': {
    spec: { name: 'combined', variant: 'vhost' },
    line: (random) => `a.example:443 ${combinedLine(random)}`,
  },
  minimal: {
    line: (random) => `${client(random)} - - ${isoStamp(random)} "${request(random)}" ${random.pick([200, 404])}`,
  },
  text: { line: textLine },
  ndjson: { line: jsonLine },
  'wide csv': {
    spec: { name: 'csv', columns: [...'abcdefghijklmn'], delimiter: ',' },
    line: (random) =>
      random
        .times(14, (index) =>
          index === 0
            ? 'k'
            : random.pick(['', '7', '7', 'é', 'x'.repeat(random.below(70)), 'x', random.chance(0.2) ? '"a,""b"' : '']),
        )
        .join(','),
  },
  logfmt: {
    line: (random) =>
      random
        .shuffled([
          `ts="${isoStamp(random)}"`,
          'level=WARN',
          `msg="${random.pick(AGENTS)}"`,
          `a.b=${random.below(9)}`,
          'n=',
          'a=x=y',
        ])
        .slice(random.below(3))
        .join(' '),
  },
  csv: {
    spec: {
      name: 'csv',
      columns: ['ts', 'a', 'a.b', 'msg'],
      delimiter: ';',
      headerLine: 'ts;a;a.b;msg',
      decimalMarks: ['point', 'comma', 'unknown', 'point'],
    },
    line: (random) =>
      [
        isoStamp(random),
        ...random.times(3, () => random.pick(['', '1,5', '1.250', '"a;b"', '"say ""hi"" now"', '5" disk', '""', 'é'])),
      ].join(';'),
  },
  w3c: {
    spec: {
      name: 'w3c',
      columns: 'date time c-ip cs-uri-stem cs-uri-query sc-status time-taken cs(User-Agent)'.split(' '),
      delimiter: ' ',
    },
    line: (random) =>
      `2025-03-04 ${clock(random)}:00 ${client(random)} /a ${random.pick(['-', 'x=1'])} 200 ${random.below(99)} ${random.pick(['a+b', '"a b"', '-'])}`,
  },
  'log-format': {
    spec: { name: 'log-format', source: LOG_FORMAT },
    line: (random) =>
      `[::1]:80|${isoStamp(random)}|${request(random)}|200 upstream_time=${random.pick(['-', seconds(random)])} "${random.pick(AGENTS)}" ${seconds(random)}\t${message(random)}`,
  },
  'ingress-nginx': {
    line: (random) =>
      `${accessLine(random)}${agents(random)} 90 ${seconds(random)} [web-80] [] 10.0.0.1:80 5 0.004 200 ab12`,
  },
  traefik: {
    line: (random) =>
      `${accessLine(random)}${agents(random)} 7 "web@docker" "http://10.0.0.1:80" ${random.below(99)}ms`,
  },
  elb: { line: balancerLine },
  alb: {
    line: (random) => `h2 ${balancerLine(random)} arn "Root=1" "h" "-" 0 2025-03-04T10:00:00Z "forward" "-" "-" "more"`,
  },
  s3: {
    line: (random) =>
      `own b [${clfStamp(random)}] ${client(random)} - ID REST.GET.OBJECT k "${request(random)}" 200 - 5 5 7 -${agents(random)} -`,
  },
  syslog: {
    line: (random) =>
      random.pick([
        `${syslogStamp(random)} web sshd[7]: `,
        `<34>1 ${isoStamp(random).replaceAll(' ', 'T')} web su - ID [a b="c\\]"] `,
      ]) + message(random),
  },
  haproxy: {
    line: (random) =>
      `${syslogStamp(random)} lb haproxy[1]: 192.0.2.1:5 [04/Mar/2025:10:00:00.123] in web/a 0/0/1/2/3 200 9 - - ---- 1/1/0/0/0 0/0 {h} "${request(random)}"`,
  },
  'nginx-error': {
    line: (random) =>
      `2025/03/04 10:00:00 [error] 7#7: *1 ${message(random)}, client: ${client(random)}, server: , request: "GET / HTTP/1.1"`,
  },
  'apache-error': {
    line: (random) =>
      `[Tue Mar 04 10:00:00.123456 2025] [core:warn] [pid 7] [client ${client(random)}:5] ${message(random)}, referer: http://r/`,
  },
  klog: { line: (random) => `W0304 ${clock(random)}:00.123456       7 main.go:1] ${message(random)}` },
  docker: {
    spec: { name: 'docker', inner: { name: 'text' } },
    line: (random) =>
      JSON.stringify({
        log: random.pick([textLine(random), '\tat x']) + random.pick(['\n', '\n', '']),
        stream: 'stdout',
        time: '2025-03-04T10:00:00Z',
      }),
  },
  cri: {
    spec: { name: 'cri', inner: { name: 'ndjson' } },
    line: (random) => `2025-03-04T10:00:00.1Z stdout ${random.pick(['F', 'F', 'P'])} ${jsonLine(random)}`,
  },
};

/** Lines that follow a record of a text log and belong to it. */
export const TRACE_LINES = ['java.io.IOException: gone', '\tat a.B.c(B.java:1)', '', '  File "x.py", line 3'];

export function joinLines(random, lines) {
  const end = random.pick(['\n', '\n', '\r\n']);
  const bytes = Buffer.concat(lines.flatMap((line) => [Buffer.from(line), Buffer.from(end)]));
  return random.chance(0.3) ? bytes.subarray(0, -end.length) : bytes;
}
