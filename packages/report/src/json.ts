import type { Result, Row, RowBatches } from '@ripsaw/core';
import { joinJsonArray, toJson } from '@ripsaw/core/base';

export async function* renderNdjson(batches: RowBatches): AsyncGenerator<string> {
  for await (const rows of batches) yield rows.map((row) => `${toJson(row)}\n`).join('');
}

export function renderJsonArray(
  batches: AsyncIterable<unknown[]> | Iterable<unknown[]>,
  indent = '',
): AsyncGenerator<string> {
  async function* asJson(): AsyncGenerator<string[]> {
    for await (const items of batches) yield items.map(toJson);
  }
  return joinJsonArray(asJson(), indent);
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
