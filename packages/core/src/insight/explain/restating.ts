// A field that tells good records from bad without fail only says again what the focus says.
import { entryOf } from '../../base/collections.ts';
import { familyOf, isPlace, isSymptom, isText } from './roles.ts';
import type { Sample } from './sample.ts';
import type { Stratum } from './search.ts';
import type { Strata, Target } from './target.ts';

const NEARLY_ALL = 0.98;
/** A field with more values than this among the good records is no verdict on them. */
const MAX_GOOD_VALUES = 12;

/** The fields that are no finding, though they set the focus apart: those that define it, their kin, and those that restate it. */
export function restatingFields(
  sample: Sample,
  strata: Strata<Stratum>,
  { defining, what }: Target,
): { kin: Set<string>; restating: Set<string> } {
  const families = defining.map(familyOf);
  const kin = new Set([...sample.variety.keys()].filter((field) => families.includes(familyOf(field))));
  const restating = new Set<string>();
  const { focus, peers, usualFocus, usual } = strata;
  if (!what || peers.rows.length + usual.rows.length === 0) return { kin, restating };

  const [inFocus, inPeers, inUsualFocus, inUsual] = [focus, peers, usualFocus, usual].map(({ rows }) =>
    sample.count(rows),
  );
  const recordsOf = ({ rows, size }: Stratum, count: number) => (count > 0 ? (count * size) / rows.length : 0);
  const fields = new Map<string, { focus: number; usualFocus: number; goodValues: number }>();
  for (const [item, { field }] of sample.items.entries()) {
    const seen = entryOf(fields, field, () => ({ focus: 0, usualFocus: 0, goodValues: 0 }));
    const good = recordsOf(peers, inPeers[item]) + recordsOf(usual, inUsual[item]);
    const bad = recordsOf(focus, inFocus[item]) + recordsOf(usualFocus, inUsualFocus[item]);
    if (good > (1 - NEARLY_ALL) * bad) seen.goodValues++;
    // Which of several messages the records have is worth saying, so only one that they all have restates.
    else if (!isText(field) || inFocus[item] >= NEARLY_ALL * focus.rows.length) {
      seen.focus += inFocus[item];
      seen.usualFocus += inUsualFocus[item];
    }
  }
  const isVerdict = defining.every(isSymptom);
  for (const [field, seen] of fields) {
    const coversAll =
      seen.focus >= NEARLY_ALL * focus.rows.length && seen.usualFocus >= NEARLY_ALL * usualFocus.rows.length;
    const mayBeCause = isVerdict && (isPlace(field) || (seen.goodValues > MAX_GOOD_VALUES && !isSymptom(field)));
    const isNews = isText(field) && usual.size > 0 && usualFocus.rows.length === 0;
    if (coversAll && !mayBeCause && !isNews && !kin.has(field)) restating.add(field);
  }
  return { kin, restating };
}
