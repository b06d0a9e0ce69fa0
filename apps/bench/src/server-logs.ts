// One group-by on each kind of log that servers write, for Ripsaw and for ClickHouse.

interface ServerWorkload {
  /** Of `ripsaw generate`. */
  format: string;
  flags: string[];
  /** ClickHouse's key, from a whole line. */
  key: string;
  /** Finds the same in a line, for the plain script. A line without it is no record. */
  pattern: RegExp;
  /** Makes one of those keys the value that Ripsaw gives. Undefined for a key of lines that are no record. */
  toValue?(key: string): string | undefined;
}

const word = (number: number) => `splitByChar(' ', line, ${number})[${number}]`;
const LEVELS = ['DEBUG', 'INFO', 'WARN', 'ERROR'];
const toLevel = (key: string) => (LEVELS.includes(key) ? key.toLowerCase() : undefined);
const REGEX = String.raw`^(?<day>\d+) (?<clock>\d+) (?<pid>\d+) (?<level>[A-Z]+) (?<message>.*)`;

export const SERVER_WORKLOADS: Record<string, ServerWorkload> = {
  syslog: {
    format: 'syslog',
    flags: ['--by', 'app'],
    key: `substringIndex(${word(5)}, '[', 1)`,
    pattern: /^(?:\S+ ){4}([^ []+)/,
    toValue: (key) => key.replace(/:$/, ''),
  },
  text: { format: 'text', flags: ['--by', 'level'], key: word(4), pattern: /^\d+ \d+ \d+ (\w+)/, toValue: toLevel },
  'apache-error': {
    format: 'apache-error',
    flags: ['--by', 'level'],
    key: word(6),
    pattern: /\] (\S+)/,
    toValue: (key) => /:(\w+)/.exec(key)?.[1],
  },
  haproxy: { format: 'haproxy', flags: ['--by', 'status'], key: word(11), pattern: /^(?:\S+ ){10}(\d+)/ },
  'cri+ndjson': {
    format: 'cri+ndjson',
    flags: ['--by', 'status'],
    key: "simpleJSONExtractUInt(line, 'status')",
    pattern: /"status":(\d+)/,
  },
  'docker+combined': { format: 'docker+combined', flags: ['--by', 'status'], key: word(9), pattern: /" (\d{3}) / },
  regex: {
    format: 'text',
    flags: ['--regex', REGEX, '--by', 'level'],
    key: String.raw`extract(line, '^\\d+ \\d+ \\d+ ([A-Z]+) ')`,
    pattern: /^\d+ \d+ \d+ (\w+)/,
    toValue: toLevel,
  },
  uniques: { format: 'minimal', flags: ['--by', 'ip', '--top', '10'], key: word(1), pattern: /^(\S+)/ },
};
