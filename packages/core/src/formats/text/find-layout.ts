// What a sample shows of an application's log: where its stamps are, and where its levels.
import { LEVEL_WORDS } from '../fields/level.ts';
import type { Proposal, Sample, TextLayout } from '../format.ts';
import { LEVEL_NEARBY } from '../grammar/levels.ts';
import { showsMnemonics } from '../grammar/mnemonics.ts';
import { toEnd } from '../grammar/reference.ts';
import { BETWEEN_WORDS, NO_LEVELS_IN_PROSE, timedStart, UNDATED_START } from './layouts.ts';

/** A line that starts a record, on both sides of its stamp's end. */
interface Start {
  head: string;
  rest: string;
}

const LAST_LEVEL_WORD = 7;
const MOST = 0.8;
const MORE_LEVELLED = 1.2;
/** Prose has a date here and there. A log has one on at least this share of the lines that are not indented. */
const LEAST_TIMED = 0.3;
/** The default of Spark and of Hadoop's commands, whose dates are yy/MM/dd. */
const SPARK_LINE = /^\d\d\/\d\d\/\d\d \d\d:\d\d:\d\d [A-Z]{4,5} [\w$.]+: /;

const endOfLevel = toEnd(LEVEL_NEARBY);
const hasLevel = (text: string) => endOfLevel(text) !== -1;
const shareOf = <Item>(items: Item[], test: (item: Item) => boolean) => items.filter(test).length / items.length;

function startsIn(lines: string[], layout: TextLayout): Start[] {
  const endOf = toEnd(timedStart(layout));
  return lines.flatMap((line) => {
    const end = endOf(line);
    return end === -1 ? [] : { head: line.slice(0, end), rest: line.slice(end, end + 400) };
  });
}

/** The times of a log's first lines are close together, which ids and telephone numbers are not. */
function areTimes(starts: Start[]): boolean {
  const leads = starts.map(({ head }) => /(?:@40000000|(\d\d)\d{8})[\da-f.]*$/.exec(head)?.[1] ?? '0').map(Number);
  return Math.max(...leads) - Math.min(...leads) <= 1;
}

/** The word after the stamp that is nearly always a level, if the usual search would miss some of those. */
function findLevelWord(starts: Start[]): number | undefined {
  const usual = shareOf(starts, ({ head, rest }) => hasLevel(rest) || hasLevel(head));
  if (usual === 1) return undefined;
  const lines = starts.map(({ rest }) => rest.split('\n', 1)[0].split(BETWEEN_WORDS).filter(Boolean));
  for (let index = 0; index <= LAST_LEVEL_WORD; index++) {
    const levels = lines
      .map((words) => /^[[<(]?([A-Za-z]+)(?!\w)/.exec(words[index] ?? '')?.[1] ?? '')
      .filter((word) => /^[TVDINWECF]$/.test(word) || LEVEL_WORDS.has(word.toLowerCase()));
    // Every line of a log may start with `Error` or `Config`, and still be prose.
    const isClear = levels.some((word) => /^(?:[IDW]$|inf|warn|debug|notice|verbose)/i.test(word));
    const share = levels.length / starts.length;
    if (isClear && share >= MOST && share > usual) return index;
  }
  return undefined;
}

/** Whether levels are few, and one of those stands in a sentence. */
function isProse(starts: Start[]): boolean {
  const levelled = starts.filter(({ rest }) => hasLevel(rest));
  const sure = levelled.filter(({ rest }) => !NO_LEVELS_IN_PROSE.some((word) => rest.includes(word)));
  const followsWord = ({ rest }: Start) => /^\W*[A-Za-z]+ +[A-Za-z]/.test(rest.slice(0, endOfLevel(rest)));
  return sure.length * 2 < starts.length && levelled.some(followsWord);
}

function toProposal(layout: TextLayout, starts: Start[]): Proposal {
  const mostly = (test: (start: Start) => boolean) => shareOf(starts, test) > 0.5 || undefined;
  const found: TextLayout = {
    ...layout,
    levelWord: starts.length > 0 ? findLevelWord(starts) : undefined,
    isLevelFirst: layout.hasPrefix && mostly(({ head }) => hasLevel(head)),
    isTimeLast: layout.hasPrefix && mostly(({ rest }) => !/\w/.test(rest)),
    isYearFirst: mostly(({ head, rest }) => SPARK_LINE.test(head + rest)),
    isProse: isProse(starts) || undefined,
    hasMnemonics: showsMnemonics(starts.map(({ head, rest }) => head + rest)) || undefined,
  };
  return Object.values(found).some((value) => value !== undefined) ? { layout: found } : {};
}

export function findLayout({ lines, isNamed }: Sample): Proposal {
  const timed = startsIn(lines, {});
  // No other layout could start enough more.
  if (timed.length * MORE_LEVELLED >= lines.length) return toProposal({}, timed);

  // Where all lines are indented, that is padding.
  const unindented = lines.filter((line) => !/^(?:\t| {2})/.test(line)).length || lines.length;
  const endOfUndated = toEnd(UNDATED_START);
  const undated = lines.filter((line) => endOfUndated(line) !== -1).length;
  // A stamp that is not first, or a bare number, is less sure a sign. So it must start many more records than one that is.
  const others = [{ isEpoch: true }, { hasPrefix: true }, { hasPrefix: true, isEpoch: true }]
    .map((layout: TextLayout) => ({ layout, starts: startsIn(lines, layout) }))
    .filter(({ layout, starts }) => {
      const levelled = starts.filter(({ head, rest }) => hasLevel(rest) || hasLevel(head)).length;
      const isMore = starts.length > timed.length * 4 || (!layout.isEpoch && levelled > timed.length * MORE_LEVELLED);
      const isEnough = starts.length >= Math.max(unindented * LEAST_TIMED, undated * MOST);
      return isMore && isEnough && (!layout.isEpoch || areTimes(starts));
    });
  // Of two stamps in each line, the first is the record's.
  const [best] = others.sort(
    (left, right) =>
      right.starts.length - left.starts.length || left.starts[0].head.length - right.starts[0].head.length,
  );
  if (best) return toProposal(best.layout, best.starts);

  const isPlain = undated < unindented * LEAST_TIMED && endOfUndated(lines[0]) === -1;
  if (timed.length === 0 && (undated === 0 || (isPlain && !isNamed))) return { variant: 'plain' };
  return undated > timed.length * 4 ? { variant: 'undated' } : toProposal({}, timed);
}
