import type { ReadOptions, Selection } from '@ripsaw/core';
import { Stop, zonesOf } from '@ripsaw/core/base';
import { FORMAT_ADVICE } from '@ripsaw/core/exec';
import { describeFields, type FieldExample } from '@ripsaw/core/formats';
import { openInputs } from './inputs/open.ts';
import { type Input, toList } from './options.ts';
import { toSettings } from './settings.ts';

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
  const { read, signal } = toSettings(options);
  const stop = new Stop(signal);
  try {
    return (await openInputs(toList(inputs), { read, keepsSamples: true, signal: stop.signal }))
      .filter((input) => input.kind !== 'ignored')
      .map((input) => {
        const { path } = input;
        if (!('format' in input))
          return { path, format: null, fields: [], ...('error' in input && { error: input.error }) };
        const fields = describeFields(input.format, input.sample ?? Buffer.alloc(0), path, zones);
        return fields
          ? { path, format: input.format.name, fields }
          : { path, format: null, fields: [], error: `its first lines are in no known format. ${FORMAT_ADVICE}` };
      });
  } finally {
    stop.abort();
  }
}
