// The same level number means different things to different writers, so the other keys of a record must tell.
import { type Row, readKey, toText } from '../../base/value.ts';
import { isLevelNumber, type LevelScale, levelNamed, levelReader } from '../fields/level.ts';
import { LEVEL } from '../fields/types.ts';
import type { FieldSource, FormatSpec, Proposal } from '../format.ts';
import { USUAL_KEYS } from '../usual-keys.ts';

/** A record that has all the keys of one sign is by that writer. The first writer that fits counts. */
const SIGNS: [LevelScale, signs: string[]][] = [
  ['syslog', ['short_message', 'full_message', 'facility']],
  ['nextcloud', ['reqId app']],
  ['monolog', ['channel datetime', 'channel context', 'channel extra']],
  ['google', ['logName', 'insertId']],
  ['windows', ['ProviderName', 'EventID', 'EventId Channel']],
  ['python', ['levelno', 'lineno', 'funcName', 'pathname', 'exc_info', 'asctime', 'processName']],
  ['pino', ['pid hostname', 'v name', 'msg']],
];

const UNKNOWN_NUMBERS =
  'its levels are numbers, and its keys do not show what they mean, so level keeps them as they are.';

const hasScale = (source: FieldSource) => source.convert === LEVEL.convert;
const has = (record: Row, sign: string) => sign.split(' ').every((key) => Object.hasOwn(record, key));

/** The keys that hold a level, the preferred first. */
function levelsIn(record: Row): { key: string; text: string }[] {
  return USUAL_KEYS.level.flatMap((source) => {
    const value = hasScale(source) ? readKey(record, source.key) : null;
    return value === null ? [] : { key: source.key, text: toText(value) };
  });
}

function scaleOf(record: Row, number?: string): LevelScale | undefined {
  const hasNumber = (scale: LevelScale) => !number || scale === 'pino' || levelReader([scale])(number) !== number;
  const [scale] = SIGNS.find(([scale, signs]) => signs.some((sign) => has(record, sign)) && hasNumber(scale)) ?? [];
  // pino counts milliseconds.
  return scale ?? (typeof record.time === 'number' && record.time > 1e11 ? 'pino' : undefined);
}

/** slog's keys are everybody's, but its numbers are four apart. A 4 alone could be anybody's too. */
function areOfSlog(records: Row[], numbers: number[]): boolean {
  return (
    records.every((record) => has(record, 'time level msg')) &&
    numbers.every((number) => number >= -8 && number <= 12) &&
    (numbers.includes(-4) || numbers.includes(8) || (numbers.includes(0) && numbers.every((one) => one % 4 === 0)))
  );
}

export function levelSettings(records: Row[]): Pick<Proposal, 'levelKey' | 'levelScales' | 'doubt'> {
  const numbered = records
    .map((record) => ({ record, levels: levelsIn(record) }))
    .filter(({ levels }) => levels.length > 0 && isLevelNumber(levels[0].text));
  const levelKey = numbered.flatMap(({ levels }) => levels).find(({ text }) => levelNamed(text))?.key;
  const witnesses = numbered.length > 0 ? numbered.map(({ record }) => record) : records;
  const numbers = numbered.map(({ levels }) => Number(levels[0].text));
  const scales = [...new Set(witnesses.flatMap((record, at) => scaleOf(record, numbers[at]?.toString()) ?? []))].sort();
  if (scales.join() === 'pino' && areOfSlog(witnesses, numbers)) return { levelKey, levelScales: ['slog'] };

  const read = levelReader(scales);
  // In data that is no log, a level may be that of a tank.
  const isLog = witnesses.some((record) => USUAL_KEYS.message.some(({ key }) => Object.hasOwn(record, key)));
  const isUnknown = !levelKey && numbers.length > 0 && numbers.every((number) => isLevelNumber(read(String(number))));
  return {
    levelKey,
    levelScales: scales.join() === 'pino' ? undefined : scales,
    doubt: isUnknown && isLog ? UNKNOWN_NUMBERS : undefined,
  };
}

/** The sources of `level`, as the settings change them. */
export function levelSources(sources: FieldSource[], { levelKey, levelScales }: FormatSpec): FieldSource[] {
  const convert = levelScales ? levelReader(levelScales) : LEVEL.convert;
  const scaled = sources.map((source) => (hasScale(source) ? { ...source, convert } : source));
  return [...scaled.filter(({ key }) => key === levelKey), ...scaled.filter(({ key }) => key !== levelKey)];
}
