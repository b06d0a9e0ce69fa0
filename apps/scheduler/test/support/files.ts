export { fileWith, folderForTest } from '../../../../packages/core/test/support/streams.ts';

export const numbered = (count) => Array.from({ length: count }, (_, n) => `{"n":${n}}\n`).join('');

export async function* inChunks(bytes, size) {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

export async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

/** A result as it would be if its one input had been a stream. */
export const asStream = (result) => ({
  ...result,
  inputs: result.inputs.map((input) => ({ ...input, path: '-' })),
  warnings: result.warnings.map((warning) => warning.replace(result.inputs[0].path, '-')),
  rejects: result.rejects.map((reject) => ({ ...reject, path: '-' })),
});
