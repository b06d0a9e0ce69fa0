// What a container runtime wraps around each line that a program writes.
import { normaliseLevel } from '../fields/level.ts';
import { readSources, sourcesOf } from '../fields/sources.ts';
import { withoutColor } from '../parsing/clean.ts';
import { continuedBy, LINE_HEAD_BYTES } from '../parsing/framing.ts';
import { parseJson } from '../parsing/json-value.ts';
import { lacksYear, readWholeStamp } from '../time/stamp.ts';
import { isRow, type Row } from '../value.ts';
import { type Format, type FormatKind, isRecord, type Parsed, type Reading, Rejection } from './format.ts';
import { parseUndated } from './text.ts';

interface Fragment {
  text: string;
  /** Whether the program's line goes on in the next fragment. */
  goesOn: boolean;
  /** Fragments join only within one stream. */
  stream: string | null;
  time: string | null;
}

interface Wrapper {
  name: string;
  description: string;
  /** The key under which a record has its fragment's stream. */
  streamKey: string;
  /** Whether other logs look like this too, so that only a known format inside shows that it is a wrapper. */
  isVague?: boolean;
  unwrap(line: string): Fragment | undefined;
}

const orNull = (value: unknown) => (typeof value === 'string' ? value : null);

export const WRAPPERS: Wrapper[] = [
  {
    name: 'docker',
    description: "Docker's json-file log; the format inside is detected",
    streamKey: 'stream',
    unwrap(line) {
      if (!/^\s*\{\s*"log"\s*:\s*"/.test(line)) return undefined;
      try {
        const entry = parseJson(line);
        if (!isRow(entry) || typeof entry.log !== 'string') return undefined;
        if (!Object.keys(entry).every((key) => ['log', 'stream', 'time', 'attrs'].includes(key))) return undefined;
        return {
          text: entry.log.replace(/\r?\n$/, ''),
          goesOn: !entry.log.endsWith('\n'),
          stream: orNull(entry.stream),
          time: orNull(entry.time),
        };
      } catch {
        return undefined;
      }
    },
  },
  {
    name: 'cri',
    description: 'the Kubernetes CRI log of containerd and CRI-O; the format inside is detected',
    streamKey: 'stream',
    unwrap(line) {
      const [header, time, stream, tag] =
        /^(\d{4}-\S{15,40}) (stdout|stderr) ([FP])\S{0,40}(?: |\r?$)/.exec(line) ?? [];
      return header
        ? { text: line.slice(header.length).replace(/\r$/, ''), goesOn: tag === 'P', stream, time }
        : undefined;
    },
  },
  {
    name: 'compose',
    description: 'the output of docker compose logs; the format inside is detected',
    streamKey: 'service',
    isVague: true,
    unwrap(line) {
      const [header, service] = /^([a-z][\w.-]{0,80}) +\|(?: |\r?$)/.exec(withoutColor(line)) ?? [];
      return header
        ? {
            text: withoutColor(line).slice(header.length).replace(/\r$/, ''),
            goesOn: false,
            stream: service,
            time: null,
          }
        : undefined;
    },
  },
  {
    name: 'timestamped',
    description: 'the output of kubectl logs or docker logs with --timestamps; the format inside is detected',
    streamKey: 'stream',
    isVague: true,
    unwrap(line) {
      const [header, time] = /^(\d{4}-[\d-]{5}T[\d:.]{8,18}(?:Z|[+-]\d\d:\d\d)) /.exec(line) ?? [];
      return header
        ? { text: line.slice(header.length).replace(/\r$/, ''), goesOn: false, stream: null, time }
        : undefined;
    },
  },
];

export function joinFragments(fragments: Fragment[]): string {
  return withoutColor(
    fragments
      .map((fragment, index) => fragment.text + (fragment.goesOn || index === fragments.length - 1 ? '' : '\n'))
      .join(''),
  );
}

function wrapped({ name, streamKey, unwrap }: Wrapper, inner: Format | undefined): Reading {
  // Framing and parsing look at each line in turn, so the last two are worth keeping.
  let recent: [line: string, fragment: Fragment | undefined][] = [];
  const fragmentOf = (line: string) => {
    const known = recent.find(([seen]) => seen === line) ?? [line, unwrap(line)];
    if (!recent.includes(known)) recent = [known, ...recent.slice(0, 1)];
    return known[1];
  };

  const continues = (aboveLine: string, line: string) => {
    const [above, fragment] = [fragmentOf(aboveLine), fragmentOf(line)];
    if (!above || !fragment || above.stream !== fragment.stream) return false;
    return (
      above.goesOn ||
      inner?.framing?.startsAt?.(Buffer.from(fragment.text.slice(0, LINE_HEAD_BYTES)), 0, true) === false
    );
  };

  const timeSources = inner ? sourcesOf(inner, 'time') : [];
  // The wrapper's time is better than one without a year.
  const hasOwnDate = (record: Row) => {
    const time = readSources(timeSources, record);
    return time !== null && !(typeof time === 'string' && !/^\d{4}-/.test(time) && lacksYear(readWholeStamp(time)));
  };

  const parse = (text: string): Parsed => {
    const fragments = text.split('\n').flatMap((line) => fragmentOf(line) ?? []);
    if (fragments.length === 0) return new Rejection(`not a line of a ${name} log`);
    const written = joinFragments(fragments);
    if (written.trim() === '') return 'blank';
    // Programs write banners and crashes among their records. The wrapper makes those records too.
    const parsed = inner?.parse(written);
    const record: Row = parsed && isRecord(parsed) ? parsed : parseUndated(written);
    if (record.level === null && inner?.keys === 'any') delete record.level;
    if (fragments[0].time && !hasOwnDate(record)) record.time = fragments[0].time;
    if (fragments[fragments.length - 1].goesOn) record.partial = true;
    if (fragments[0].stream) record[streamKey] ??= fragments[0].stream;
    return record;
  };

  return {
    keys:
      inner?.keys === 'any'
        ? 'any'
        : [...new Set([...(inner?.keys ?? []), 'time', 'level', 'message', 'partial', streamKey])],
    fields: { level: [{ key: 'level', convert: normaliseLevel }], ...inner?.fields },
    parse,
    framing: continuedBy(continues),
    isFragment: (record) => record.partial === true,
    ownRows: inner?.ownRows && 'keys',
  };
}

export const CONTAINERS: FormatKind[] = WRAPPERS.map((wrapper) => ({
  name: wrapper.name,
  description: wrapper.description,
  build: ({ inner }, buildInner) => wrapped(wrapper, inner && buildInner(inner)),
}));
