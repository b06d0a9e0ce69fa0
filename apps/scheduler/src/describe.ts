import type { ReadOptions, Selection } from '@ripsaw/core';
import { zonesOf } from '@ripsaw/core/base';
import { FORMAT_ADVICE } from '@ripsaw/core/exec';
import { describeFields, type FieldExample } from '@ripsaw/core/formats';
import type { Input } from './options.ts';
import { Run } from './run.ts';

export type Description = {
  path: string;
  /** Null if the input is empty, or if `error` says why not. */
  format: string | null;
  fields: FieldExample[];
  error?: string;
};

/**
 * The format of each input, and the fields that its first records show, each with an example.
 *
 * @example
 * const [{ format, fields }] = await describe('app.log');
 */
export async function describe(
  inputs: Input | readonly Input[],
  options: ReadOptions & Pick<Selection, 'tz' | 'inputTz'> & { signal?: AbortSignal } = {},
): Promise<Description[]> {
  const zones = zonesOf(options);
  const run = new Run(options);
  try {
    const sources = await run.open(inputs, { keepsSamples: true });
    return sources
      .filter((source) => source.kind !== 'ignored')
      .map((source) => {
        const { path } = source;
        if (!('format' in source))
          return { path, format: null, fields: [], ...('error' in source && { error: source.error }) };
        const fields = describeFields(source.format, source.sample ?? Buffer.alloc(0), path, zones);
        return fields
          ? { path, format: source.format.name, fields }
          : { path, format: null, fields: [], error: `its first lines are in no known format. ${FORMAT_ADVICE}` };
      });
  } finally {
    await run.close();
  }
}
