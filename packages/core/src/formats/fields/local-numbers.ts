// Numbers as spreadsheets save them: 1,234.5 or 1.234,5 or 1 234,5.
import { toNumber } from '../../base/value.ts';

/** `unknown` reads only the numbers whose own shape tells; `likely-point` also takes `1.234` as it stands. */
export type DecimalMark = 'point' | 'comma' | 'unknown' | 'likely-point';

const DECORATION = /(?<=^-?)[$€£¥]\s?|\s?[$€£¥]$/g;
const WITH_POINT = /^[+-]?(?:[1-9]\d{0,2}(?:[, '’\u00a0\u202f]\d{3})+|\d+)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const WITH_COMMA = /^[+-]?(?:[1-9]\d{0,2}(?:[. '’\u00a0\u202f]\d{3})+|\d+)(?:,\d+)?(?:[eE][+-]?\d+)?$/;
const NOT_OF_NUMBER = /[^\d.eE+-]/g;
const MAX_CHARACTERS = 60;

/** The number under each mark. */
function readings(text: string): { point: number; comma: number } {
  const bare = text
    .slice(0, MAX_CHARACTERS)
    .trim()
    .replace('−', '-')
    .replace(/^\(([$€£¥].*)\)$/, '-$1')
    .replace(DECORATION, '');
  const fits = (shape: RegExp) => text.length <= MAX_CHARACTERS && shape.test(bare);
  return {
    point: fits(WITH_POINT) ? toNumber(bare.replace(NOT_OF_NUMBER, '')) : toNumber(text.trim()),
    comma: fits(WITH_COMMA)
      ? toNumber(bare.replaceAll('.', '').replace(',', '.').replace(NOT_OF_NUMBER, ''))
      : Number.NaN,
  };
}

export function toLocalNumber(text: string, mark: DecimalMark): number {
  const { point, comma } = readings(text);
  if (mark === 'point' || mark === 'comma') return mark === 'point' ? point : comma;
  if (Number.isNaN(point)) return comma;
  const isClear = Number.isNaN(comma) || comma === point || (mark === 'likely-point' && !text.includes(','));
  return isClear ? point : Number.NaN;
}

/** The mark that some values show. */
export function inferDecimalMark(texts: string[]): DecimalMark {
  let votes = 0;
  for (const text of texts) {
    if (!/^[^a-df-z:/]*[.,]/i.test(text)) continue;
    const { point, comma } = readings(text);
    // Addresses such as 192.168.100.200 look like thousands, so only a decimal part counts.
    if (Number.isNaN(point) && !Number.isNaN(comma) && text.includes(',')) votes++;
    if (Number.isNaN(comma) && !Number.isNaN(point)) votes--;
  }
  return votes === 0 ? 'unknown' : votes > 0 ? 'comma' : 'point';
}
