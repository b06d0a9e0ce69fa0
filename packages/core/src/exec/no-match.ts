// Why a filter matched nothing, where that is known.
import { recordsIn } from '../base/result.ts';
import { NO_PERIOD, type Period, type Tally } from '../base/tally.ts';
import { printTime } from '../base/time/print.ts';
import { zonesOf } from '../base/time/zone.ts';
import { periodAsked } from '../expr/clock.ts';
import type { Predicate } from '../expr/predicate.ts';
import { printExpression } from '../expr/print.ts';
import type { Plan } from '../plan/plan.ts';

export function periodOf(times: Float64Array, records: number): Period {
  let { first, last } = NO_PERIOD;
  let stepBack = 0;
  for (let row = 0; row < records; row++) {
    if (times[row] < first) first = times[row];
    if (times[row] > last) last = times[row];
    else if (last - times[row] > stepBack) stepBack = last - times[row];
  }
  return { first, last, records, stepBack };
}

function hintAtPeriod(plan: Plan, filter: Predicate, { lines, period }: Tally): string[] {
  // A state from an older version has records whose times were not noted.
  if (period?.records !== recordsIn(lines) || period.first > period.last) return [];
  const { from, to } = periodAsked(filter);
  if (from <= to && from <= period.last && to > period.first) return [];
  const zone = zonesOf(plan).output;
  const asked = [
    Number.isFinite(from) && `from ${printTime(from, zone)}`,
    Number.isFinite(to) && `until ${printTime(to, zone)}`,
  ];
  return [
    `The log runs from ${printTime(period.first, zone)} to ${printTime(period.last, zone)}, but the filter asks for times ${asked.filter(Boolean).join(' ')}.`,
  ];
}

type TextTest = Extract<Predicate, { text: string }>;

function starredTests(predicate: Predicate): TextTest[] {
  if ('of' in predicate) return predicate.test === 'not' ? [] : predicate.of.flatMap(starredTests);
  const isPlain = predicate.test === 'text' ? predicate.op === '=' : ['contains', 'grep'].includes(predicate.test);
  return isPlain && 'text' in predicate && predicate.text.includes('*') ? [predicate] : [];
}

function hintAtStar({ computed }: Plan, filter: Predicate): string[] {
  const [starred] = starredTests(filter);
  if (!starred) return [];
  const isWhole = starred.test === 'text';
  const body = starred.text
    .split(isWhole ? /\*+/ : /\.?\*+/)
    .map((piece) => piece.replace(/[\\^$.+?()[\]{}|']/g, '\\$&'))
    .join('.*');
  const regex = (isWhole ? `^${body}$` : body).replace(/^\^?\.\*|\.\*\$?$/g, '');
  const field = 'field' in starred ? starred.field : 'message';
  const subject = computed?.some(([name]) => name === field) ? field : printExpression({ field });
  const advice = 'field' in starred ? 'write' : 'filter on a field, as in';
  return [
    `The * in ${JSON.stringify(starred.text)} stands for itself. For a pattern, ${advice}: ${subject} ~ '${regex}'`,
  ];
}

/** `tally` is of all that was read. */
export function warnOfNoMatch(plan: Plan, tally: Tally): string[] {
  const { filter } = plan;
  if (!filter || tally.lines.matched > 0 || recordsIn(tally.lines) === 0) return [];
  return [...hintAtPeriod(plan, filter, tally), ...hintAtStar(plan, filter)].map(
    (hint) => `No record matched. ${hint}`,
  );
}
