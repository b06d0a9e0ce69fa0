// What detection asks about tables.
import type { Format, Found } from '../format.ts';
import { isTable } from './is-table.ts';
import { findTableShape, fitOf, type TableClues, type TableShape } from './shape.ts';

const PLAIN_HEADER = /^[\w."-]+(?:[,;\t][\w ."-]*){2,}\n/;
const ROWS_TO_BE_SURE = 40;

const isClear = (table: TableShape) =>
  table.spec.headerLine !== undefined && table.spec.columns.length > 1 && fitOf(table) === 1;

/** The table that the user says it is. */
export function namedTable(name: string, head: Buffer, mayBeLegacy: boolean, clues: TableClues): Found {
  const delimiter = clues.delimiter ?? (name === 'tsv' ? '\t' : undefined);
  return findTableShape(head, mayBeLegacy, { ...clues, delimiter }) ?? { spec: { name, columns: ['column1'] } };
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
    certain: isCertain ? headed : undefined,
    against(rivalOf) {
      const table = headed ?? findTableShape(head, mayBeLegacy, clues);
      const rival = rivalOf(table !== undefined && isClear(table));
      return table && isTable(table, clues.path, rival) ? table : undefined;
    },
  };
}
