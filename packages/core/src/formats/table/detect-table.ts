// What detection asks about tables.
import type { Format, Found } from '../format.ts';
import { toRecord } from '../grammar/cells.ts';
import { isRecord } from '../parsed.ts';
import { levelSettings } from '../structured/level-settings.ts';
import { USUAL_KEYS, usualColumns } from '../usual-keys.ts';
import { hasTrueHeader, isTable } from './is-table.ts';
import { findTableShape, fitOf, type TableClues, type TableShape } from './shape.ts';

const PLAIN_HEADER = /^[\w."-]+(?:[,;\t][\w ."-]*){2,}\n/;
const ROWS_TO_BE_SURE = 40;

const isClear = (table: TableShape) =>
  table.spec.headerLine !== undefined && table.spec.columns.length > 1 && fitOf(table) === 1;

function withLevels({ spec, rowsStart, cells }: TableShape): Found {
  if (!usualColumns(spec.columns, { level: USUAL_KEYS.level }).level) return { spec, rowsStart };
  const records = cells.slice(0, ROWS_TO_BE_SURE).map((row) => toRecord(spec.columns, row));
  return { spec: { ...spec, ...levelSettings(records.filter(isRecord)) }, rowsStart };
}

/** The table that the user says it is. */
export function namedTable(name: string, head: Buffer, mayBeLegacy: boolean, clues: TableClues): Found {
  const delimiter = clues.delimiter ?? (name === 'tsv' ? '\t' : undefined);
  const table = findTableShape(head, mayBeLegacy, { ...clues, delimiter });
  return table ? withLevels(table) : { spec: { name, columns: ['column1'] } };
}

export interface TableCandidate {
  /** Set if all lines are rows under a header, so that no other format need be tried. */
  certain?: Found;
  /** The table, if it accounts for the head better than the best format of lines, which `rivalOf` gives. */
  against(rivalOf: (isClearTable: boolean) => Format | undefined): Found | undefined;
}

/** Costs little until `against` is called. `text` is `head` decoded. */
export function tableCandidate(
  head: Buffer,
  text: string,
  mayBeLegacy: boolean,
  clues: TableClues & { path: string },
): TableCandidate {
  const headed = PLAIN_HEADER.test(text) ? findTableShape(head, mayBeLegacy, clues) : undefined;
  const isCertain = headed && isClear(headed) && headed.titles.length === 0 && headed.rows.length >= ROWS_TO_BE_SURE;
  return {
    certain: isCertain && hasTrueHeader(headed) ? withLevels(headed) : undefined,
    against(rivalOf) {
      const table = headed ?? findTableShape(head, mayBeLegacy, clues);
      const rival = rivalOf(table !== undefined && isClear(table));
      return table && isTable(table, clues.path, rival) ? withLevels(table) : undefined;
    },
  };
}
