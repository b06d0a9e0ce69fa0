import type { TimeClues } from '../base/time/hints.ts';
import { cleanRecord, showsUtf8 } from './clean.ts';
import { type CustomClues, preferCustom } from './detect-custom.ts';
import { findFoldedJson, findJsonBelowBanner } from './detect-json.ts';
import { bestOnAllLines, bestOnLines, propose, toSample } from './detect-lines.ts';
import { behindHeader, detectWrapped } from './detect-wrapper.ts';
import type { Format, FormatSpec } from './format.ts';
import { buildFormat, kindNamed } from './registry.ts';
import { withTimeHints } from './sample.ts';
import { namedTable, tableCandidate } from './table/detect-table.ts';
import type { TableClues } from './table/shape.ts';

/** What is known of an input beside its bytes. */
export interface Clues extends TimeClues, TableClues, CustomClues {
  path: string;
  /** The format that the user asked for, if any: a name, and for a custom format its source. */
  named?: FormatSpec;
  /** Whether the text is known to be UTF-8. */
  isUtf8: boolean;
  /** Whether the run fails at a rejected line, which detection must then not avoid by settling for less. */
  isStrict?: boolean;
}

interface Detected {
  format: Format;
  /** Where a table's titles and header end, or the banner above a JSON array. */
  rowsStart: number;
}

const JSON_START = /^(?:\{\s*(?:"|$)|\[[^\w]*$|\[[{["]|(?:"|-?[\d.eE+-]+|true|false|null)$|".*"$)/;

const PLAIN_LINES: FormatSpec = {
  name: 'text',
  variant: 'plain',
  doubt:
    'its first lines have no time and fit no known format, so each line is read as a message. To get fields, use --log-format or --regex.',
};

/** For a head that fits nothing. Broken JSON is better refused with its reason, and so is all else in a strict run. */
function lastResort(text: string, { isStrict }: Clues): FormatSpec {
  const [first] = text.trimStart().slice(0, 1024).split('\n', 1);
  if (JSON_START.test(first)) return { name: 'ndjson' };
  if (!isStrict) return first ? PLAIN_LINES : { name: 'text', variant: 'plain' };
  return { name: text.slice(0, 1024).includes('] "') ? 'combined' : 'text' };
}

function chooseSpec(head: Buffer, clues: Clues, mayBeLegacy: boolean): { spec?: FormatSpec; rowsStart?: number } {
  const { named } = clues;
  const cleaned = cleanRecord(head, mayBeLegacy).text;
  const text = cleaned.includes('\0') ? cleaned.replace(/^\0+/gm, '') : cleaned;
  const sample = toSample(text, named !== undefined);
  const wrapped = detectWrapped(sample, clues);
  if (wrapped || named?.source) return { spec: wrapped?.spec ?? named };

  const describesTable = clues.delimiter !== undefined || clues.header !== undefined;
  const kind = named || describesTable ? kindNamed(named?.name ?? 'csv') : undefined;
  const folded = findFoldedJson(head, text, named?.name ?? kind?.name);
  if (folded) return folded;
  if (kind?.name === 'csv' || kind?.name === 'tsv') return namedTable(kind.name, head, mayBeLegacy, clues);
  if (kind) return { spec: propose(kind, sample) };

  const table = tableCandidate(head, text, mayBeLegacy, clues);
  if (table.certain) return table.certain;

  let best = bestOnLines(sample);
  if (best && best.share >= 0.5 && best.spec.name !== 'text') return { spec: behindHeader(best, sample, clues)?.spec };
  const isVague = best?.spec.layout?.hasPrefix;
  const belowBanner = (best?.share ?? 0) >= 0.5 && !isVague ? undefined : findJsonBelowBanner(head);
  if (belowBanner) return belowBanner;

  // A time in a cell of its own is no sign of a log.
  const alone = isVague ? table.against(() => undefined) : undefined;
  if (alone?.spec?.headerLine !== undefined || (alone?.spec?.dateColumn && /[,;]/.test(alone.spec.delimiter ?? '')))
    return alone;
  const found = table.against((isClearTable) => {
    if (!isClearTable) best ??= bestOnAllLines(text);
    return best && buildFormat(best.spec);
  });
  return found ?? { spec: best?.spec };
}

/** `head` ends with a line feed. */
export function detectFormat(head: Buffer, clues: Clues): Detected {
  const mayBeLegacy = !clues.isUtf8 && !showsUtf8(head);
  const { spec: found, rowsStart = 0 } = preferCustom(chooseSpec(head, clues, mayBeLegacy), head, mayBeLegacy, clues);
  const spec = { ...(found ?? { ...lastResort(head.toString(), clues), isGuess: true }), mayBeLegacy };
  return {
    format: buildFormat(withTimeHints(spec, head.subarray(rowsStart), clues)),
    rowsStart,
  };
}
