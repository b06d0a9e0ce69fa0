// Logs whose records are known without reading them back: each has an id, a time, a level, a number and its first line.

const START = Date.UTC(2025, 2, 4);
const iso = (time) => new Date(time).toISOString();
const messageOf = ({ id, ms }) => `job id=${id}${ms === null ? '' : ` ms=${ms}`}`;
/** Its lines look like records of the other formats. */
const TRACE = '\n\tat a.B(B.java:1)\n  x,2025-03-04T00:00:00.000Z,info,1,1,x';

const textLine = (record) => `${iso(record.time)} ${record.level.toUpperCase()} ${messageOf(record)}`;
const csvLine = ({ time, level, id, ms }, note) => `${iso(time)},${level},${id},${ms ?? ''},${note}`;

export const WRITERS = {
  ndjson: { line: ({ time, level, id, ms }) => JSON.stringify({ time: iso(time), level, id, ms }) },
  text: { line: (record) => textLine(record) + (record.isLong ? TRACE : '') },
  'quoted csv': {
    header: 'time,level,id,ms,note\n',
    line: (record) => csvLine(record, record.isLong ? `"a ""b""\n${csvLine({ ...record, id: -1 }, 'x')}"` : '"a, b"'),
  },
  'plain csv': { header: 'time,level,id,ms,note\n', line: (record) => csvLine(record, 'a') },
  cri: {
    line(record) {
      const [head, text] = [`${iso(record.time)} stdout`, WRITERS.ndjson.line(record)];
      return record.isLong ? `${head} P ${text.slice(0, 20)}\n${head} F ${text.slice(20)}` : `${head} F ${text}`;
    },
  },
  'json array': {
    header: '[\n',
    footer: ']\n',
    line: ({ time, level, id, ms, isLast }) =>
      JSON.stringify({ time: iso(time), level, id, ms }, null, 2) + (isLast ? '' : ','),
  },
};

/** `disorder` is the most milliseconds by which a record is early. */
export function knownLog(random, kind, { count, firstId = 0, disorder = 0, step = 2000, errors = 0.03 }) {
  const { header = '', footer = '', line: write } = WRITERS[kind];
  let [text, line, clock] = [header, header.split('\n').length, START];
  const records = random.times(count, (index) => {
    clock += random.below(step);
    const record = {
      id: firstId + index,
      time: clock - random.below(disorder),
      level: random.chance(errors) ? 'error' : random.pick(['info', 'debug', 'warn']),
      ms: index > 50 && random.chance(0.1) ? null : random.below(50),
      isLong: random.chance(0.1) || index === count - 1,
      isLast: index === count - 1,
      line,
    };
    const written = `${write(record)}\n`;
    text += written;
    line += written.split('\n').length - 1;
    return record;
  });
  return { text: text + footer, records };
}

const RANKS = { debug: 1, info: 2, warn: 3, error: 4 };

/** The ids that `rows` must give for these logs' records, worked out in the plainest way. */
export function expectedIds(logs, isMatch, { sort, limit, tail, beforeContext: before, afterContext: after }) {
  const cut = (items) => (tail === undefined ? items : items.slice(Math.max(0, items.length - tail))).slice(0, limit);
  const all = logs.flatMap((records) => records.map((record, index) => ({ record, index, records })));
  const matches = all.filter(({ record }) => isMatch(record));
  const shown = new Set(
    (sort ? matches : cut(matches)).flatMap(({ index, records }) =>
      records.slice(Math.max(0, index - (before ?? 0)), index + 1 + (after ?? 0)),
    ),
  );
  const rows = all.map(({ record }) => record).filter((record) => shown.has(record));
  if (!sort) return rows.map(({ id }) => id);
  const [field, order = field === 'time' ? 'asc' : 'desc'] = sort.split(':');
  const keyOf = (record) => (field === 'level' ? RANKS[record.level] : record[field]);
  const keyed = rows.filter((record) => keyOf(record) !== null);
  keyed.sort((left, right) => (keyOf(left) - keyOf(right)) * (order === 'asc' ? 1 : -1));
  return cut([...keyed, ...rows.filter((record) => keyOf(record) === null)]).map(({ id }) => id);
}
