import type { Result, Row, RowBatches } from '@ripsaw/core';

/** JSON leaves these controls as they are, but a terminal obeys them. */
const BARE_CONTROLS = /[\u007f-\u009f]/g;

function toJson(value: unknown): string {
  return JSON.stringify(value).replace(BARE_CONTROLS, (character) => `\\u00${character.charCodeAt(0).toString(16)}`);
}

export async function* renderNdjson(batches: RowBatches): AsyncGenerator<string> {
  for await (const rows of batches) yield rows.map((row) => `${toJson(row)}\n`).join('');
}

/** One item on each line. */
export async function* renderJsonArray(
  batches: AsyncIterable<unknown[]> | Iterable<unknown[]>,
  indent = '',
): AsyncGenerator<string> {
  let before = '[';
  for await (const items of batches) {
    if (items.length === 0) continue;
    yield before + items.map((item) => `\n${indent}  ${toJson(item)}`).join(',');
    before = ',';
  }
  yield before === '[' ? '[]' : `\n${indent}]`;
}

export async function* renderJsonResult({
  inputs,
  lines,
  rejects,
  warnings,
  tables,
}: Result<RowBatches>): AsyncGenerator<string> {
  yield '{\n  "inputs": ';
  yield* renderJsonArray([inputs], '  ');
  yield `,\n  "lines": ${toJson(lines)},\n  "rejects": `;
  yield* renderJsonArray([rejects], '  ');
  yield ',\n  "warnings": ';
  yield* renderJsonArray([warnings], '  ');
  yield ',\n  "tables": {';
  for (const [index, [name, { rows, ...rest }]] of Object.entries(tables).entries()) {
    yield `${index > 0 ? ',' : ''}\n    ${toJson(name)}: ${toJson(rest).slice(0, -1)},"rows":`;
    yield* renderJsonArray(rows, '    ');
    yield '}';
  }
  yield '\n  }\n}\n';
}

export async function* tagged(table: string, batches: RowBatches): AsyncGenerator<Row[]> {
  for await (const rows of batches) yield rows.map((row) => ({ table, ...row }));
}
