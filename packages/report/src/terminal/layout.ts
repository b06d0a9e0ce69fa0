// Which of a table's columns are shown, and how wide.

export const GAP = '  ';
/** Text that is cut shorter than this is not worth its column. */
const MIN_TEXT_WIDTH = 10;
const MIN_MAIN_WIDTH = 24;
/** A title up to this width is cut only to save a column. */
const KEPT_TITLE_WIDTH = 20;

/** What a column has held so far. Its widths only grow, so a table of any length changes its layout only a few times. */
export interface Column {
  name: string;
  title: string;
  titleWidth: number;
  /** Of all its cells. */
  widest: number;
  /** Of those that must not be cut. */
  widestWhole: number;
  isText: boolean;
  /** Whether it says what a record is about, and so is worth more than the columns after it. */
  isMain: boolean;
  isEmpty: boolean;
}

/** A column as it is shown under one header. */
export interface Place {
  column: Column;
  width: number;
  isText: boolean;
}

const fullWidth = ({ titleWidth, widest }: Column) => Math.max(titleWidth, widest);
const leastWidth = (column: Column) =>
  Math.max(column.widestWhole, Math.min(fullWidth(column), column.isMain ? MIN_MAIN_WIDTH : MIN_TEXT_WIDTH));
const titledWidth = (column: Column) => Math.max(leastWidth(column), Math.min(column.titleWidth, KEPT_TITLE_WIDTH));
/** Where the first few rows must decide, longer text is likely to follow. */
const roomyWidth = (column: Column) => (column.isText ? Math.ceil(fullWidth(column) * 1.5) : fullWidth(column) + 1);

export const lineWidth = (places: Place[]) => places.reduce((sum, { width }) => sum + width + GAP.length, -GAP.length);

/** Hands out the spare room, to the narrowest place first, so that the longest text is what stays cut. */
function widen(places: Place[], wanted: (column: Column) => number, width: number): void {
  for (let spare = width - lineWidth(places); spare > 0; spare--) {
    const short = places.filter((place) => place.width < wanted(place.column));
    if (short.length === 0) return;
    short.reduce((narrowest, place) => (place.width < narrowest.width ? place : narrowest)).width++;
  }
}

/** The columns from the left that fit in `width`. The first is always among them, even if it must be folded. */
export function layOut(columns: Column[], width: number, isLive = false): Place[] {
  const placeOf = (column: Column, width: number) => ({ column, width, isText: column.isText });
  if (!Number.isFinite(width)) return columns.map((column) => placeOf(column, fullWidth(column)));

  const places: Place[] = [];
  for (const column of columns) {
    const place = placeOf(column, Math.min(width, leastWidth(column)));
    const lacking = Math.max(0, lineWidth([...places, place]) - width);
    if (lacking > 0 && place.width - lacking < Math.max(column.widestWhole, MIN_TEXT_WIDTH)) break;
    place.width -= lacking;
    places.push(place);
  }
  for (const wanted of [titledWidth, fullWidth, ...(isLive ? [roomyWidth] : [])]) widen(places, wanted, width);
  return places;
}

/** Whether `next` is worth a new header: `current` lacks a column, or cuts what it must not or need not. */
export function isOutgrown(current: Place[], next: Place[]): boolean {
  return (
    current.length !== next.length ||
    current.some(({ column, width }, index) => {
      const other = next[index];
      const isTooShort = width < other.width && width < column.widestWhole;
      const isCutNeedlessly = width < column.widest && other.width >= Math.min(column.widest, width * 1.5);
      return other.column !== column || isTooShort || isCutNeedlessly;
    })
  );
}
