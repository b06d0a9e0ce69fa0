import type { FormatKind } from './format.ts';

/** A `propose` for a format without settings, some of whose lines must have a sign. It spares building the grammar. */
export const ifAnyLineHas =
  (sign: RegExp): FormatKind['propose'] =>
  ({ lines, isNamed }) =>
    isNamed || lines.some((line) => sign.test(line)) ? {} : undefined;
