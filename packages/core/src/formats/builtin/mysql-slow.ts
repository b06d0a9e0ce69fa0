import { NUMBER, SECONDS } from '../fields/types.ts';
import type { FormatKind, Reading } from '../format.ts';
import {
  ahead,
  choice,
  DIGITS,
  details,
  END,
  exactly,
  field,
  label,
  not,
  optional,
  type Part,
  REST,
  rare,
  repeat,
  run,
  shortest,
  textField,
} from '../grammar/elements.ts';
import { declareWithLeadIn } from '../grammar/lead-ins.ts';
import { countOf, decimal, digits, header, hiding, LINE, SPACES } from '../grammar/program-parts.ts';

const TIME = '# Time: ';
const CLIENT = '# User@Host: ';
/** TiDB has this line between those two. */
const TRANSACTION = '# Txn_start_ts: ';

/** The names in a record's comment lines. Each server has its own choice and order of them. */
const NUMBERS = {
  query_time: ['Query_time'],
  lock_time: ['Lock_time'],
  rows_sent: ['Rows_sent'],
  rows_examined: ['Rows_examined'],
  rows_affected: ['Rows_affected'],
  bytes: ['Bytes_sent'],
  thread_id: ['Thread_id', 'Conn_ID'],
  errno: ['Last_errno', 'Errno'],
  killed: ['Killed'],
  tmp_tables: ['Tmp_tables', 'Created_tmp_tables'],
  tmp_disk_tables: ['Tmp_disk_tables', 'Created_tmp_disk_tables'],
  merge_passes: ['Merge_passes', 'Sort_merge_passes'],
};
const WORDS = {
  database: ['Schema', 'DB'],
  qc_hit: ['QC_hit', 'QC_Hit'],
  full_scan: ['Full_scan'],
  full_join: ['Full_join'],
  filesort: ['Filesort'],
};

function build(): Reading {
  const comment = ['\n#', not(' administrator command: ')];
  const named = (names: string[], value: Part) => {
    const name = [' ', choice(...names), ': '];
    return details(repeat([comment, not(shortest(LINE, name)), LINE]), comment, shortest(LINE, name, value));
  };

  // Since MySQL 5.7 the stamp has a zone. Before, it is local, and SET timestamp tells the time better.
  const stamp = [run(/\S/), optional(SPACES, run(/[\d:.]/))];
  const time = [TIME, choice([ahead(digits(4), '-'), field('time', stamp)], field('local_time', stamp)), SPACES];

  // The account, the name that the client gave, the client's host if it was looked up, and its address.
  const client = [
    CLIENT,
    details(
      [textField('user', run(/[^[\n]/, 0)), '[', textField('user', run(/[^\]\n]/, 0)), ']', SPACES, '@', SPACES],
      [textField('client_host', run(/[^\s[]/, 0)), SPACES, '[', textField('ip', run(/[^\]\n]/, 0)), ']'],
      optional(SPACES, 'Id:', SPACES, field('thread_id', DIGITS, NUMBER)),
    ),
    LINE,
  ];

  const use = [
    '\nuse ',
    choice(['`', textField('database', run(/[^`\n]/)), '`'], textField('database', run(/[^;\n]/))),
  ];
  const settings = ['\nSET ', repeat([choice('last_insert_id=', 'insert_id='), DIGITS, ',']), 'timestamp='];
  const query = [
    Object.entries(NUMBERS).map(([key, names]) => named(names, field(key, decimal(), NUMBER))),
    Object.entries(WORDS).map(([key, names]) => named(names, textField(key, run(/\S/)))),
    repeat([comment, LINE]),
    optional(use, ';', ahead('\n')),
    optional(settings, field('timestamp', decimal()), ';'),
    [run(/\n/, 0), textField('message', REST)],
  ];

  const opening = choice(
    [optional(time, '\n', optional(TRANSACTION, LINE, '\n')), client],
    // Some builds of 5.0 have both on one line, and some tools leave the client out.
    [time, optional(client), ahead('\n# ', not('Time: '))],
  );

  const started = [exactly(1, /[^\s#]/), shortest(run(/[^\n]/, 0, 260), ', Version: ', exactly(1, /\d/))];
  const banner = [started, shortest(run(/[^\n]/, 0, 260), 'started with:')];
  const bannerLine = [choice('Tcp port: ', 'TCP Port: ', ['Time', run(/[ \t]/), 'Id Command']), LINE];
  // What stands above a query means nothing without it, as at either end of a file that was cut.
  const aboveQuery = [choice(['#', not(' administrator command: ')], 'SET timestamp='), LINE];
  const noQuery = header(choice([banner, LINE, repeat(['\n', bannerLine])], bannerLine, aboveQuery), END);

  const reading = declareWithLeadIn({
    grammar: label('a line that starts with "# Time:" or "# User@Host:"', choice([opening, query], rare(noQuery))),
    start: CLIENT,
    leadIn: choice(TIME, TRANSACTION, banner),
    fields: {
      time: [{ key: 'time' }, { key: 'timestamp' }, { key: 'local_time' }],
      ip: [{ key: 'ip' }, { key: 'client_host' }],
      duration_ms: [{ key: 'query_time', ...SECONDS }],
    },
    // The conditions of a query look like pairs, but say nothing of the record.
    freeTexts: [],
  });
  return hiding('local_time', reading);
}

export const mysqlSlow: FormatKind = {
  name: 'mysql-slow',
  description: 'the slow query log of MySQL, Percona Server and MariaDB',
  samples: [
    {
      records: [
        '# Time: 2025-03-04T10:00:00.123456Z\n# User@Host: shop[shop] @ web3 [192.0.2.17]  Id:    81\n# Query_time: 2.500113  Lock_time: 0.000104 Rows_sent: 12  Rows_examined: 91200\nuse orders;\nSET timestamp=1741082397;\nSELECT id\nFROM carts WHERE total > 1204;',
        '# User@Host: ann[ann] @ localhost []\n# Thread_id: 7  Schema: orders  QC_hit: No\n# Query_time: 0.200000  Lock_time: 0.000000  Rows_sent: 0  Rows_examined: 4\n# Rows_affected: 1  Bytes_sent: 52\nSET last_insert_id=4,insert_id=5,timestamp=1741082401;\nINSERT INTO carts VALUES (NULL, 7);',
        '# Time: 250304  9:00:02\n# User@Host: [SQL_SLAVE] @  []\n# Query_time: 12  Lock_time: 0  Rows_sent: 0  Rows_examined: 0\nSET timestamp=1741082402;\n# administrator command: Quit;',
      ],
    },
  ],
  propose({ text, lines, isNamed }) {
    if (isNamed) return {};
    if (!text.includes('\n# Query_time: ') && !text.includes(' started with:\n')) return undefined;
    // A log with times of its own may quote a slow query.
    const own = text.match(/^(?:# Query_time: |Tcp port: .*\nTime.*\n(?!.))/gim)?.length ?? 0;
    return own * 2 > countOf(lines, /^\[?(?:\d{4}[-/]\d\d|\d{6} |[A-Z][a-z]{2} [ \d]\d \d\d:)/) ? {} : undefined;
  },
  isSureOnceProposed: true,
  build,
};
