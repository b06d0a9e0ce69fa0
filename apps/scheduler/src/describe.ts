import type { ReadOptions, Selection } from '@ripsaw/core';
import { countLineFeeds, describeError, Pacer, StallError, Stop, type Zones, zonesOf } from '@ripsaw/core/base';
import { doubtOf, FORMAT_ADVICE } from '@ripsaw/core/exec';
import { buildFormat, FieldCounter, type FieldExample, type Format, parseRecords } from '@ripsaw/core/formats';
import { TextReader } from '@ripsaw/core/io';
import { type OpenedInput, openInputs } from './inputs/open.ts';
import { type Allowance, type Block, sampleInput } from './inputs/sample.ts';
import { type Input, toList } from './options.ts';
import { toSettings } from './settings.ts';

export type Description = {
  path: string;
  /** Null if the input is empty, or if `error` says why not. */
  format: string | null;
  fields: FieldExample[];
  /** How many records were looked at. */
  records: number;
  /** Whether the input has more than those, which may have other fields. */
  sampled: boolean;
  /** How many rare keys `fields` leaves out, if any. */
  unlisted?: number;
  /** Such as why the format may be the wrong one. */
  warning?: string;
  error?: string;
};

const MIB = 1024 * 1024;
/** In milliseconds. After that long on one block, a user's regular expression may have been given only some of it. */
const SLOW_BLOCK = 200;
const SLOW_INPUT = 2000;

/** Inputs share what is read, down to a least amount for each. */
function allowanceFor(inputs: number): Allowance {
  const kept = Math.max(MIB / 32, Math.min(4 * MIB, Math.floor((16 * MIB) / inputs)));
  return { kept, reach: Math.max(kept, Math.floor((64 * MIB) / inputs)), milliseconds: 2000 };
}

/** Their number is not known. They have no time limit, as it would leave a read under way before the next member. */
const STREAMED_MEMBER: Allowance = { kept: MIB, reach: 4 * MIB };

type KnownInput = Extract<OpenedInput, { format: Format }>;

/** Returns whether all blocks were counted, which a slow regular expression prevents. */
async function countBlocks(input: KnownInput, blocks: Block[], counter: FieldCounter, pause: () => unknown) {
  const deadline = performance.now() + SLOW_INPUT;
  let above: { end: number; lines: number } | undefined = { end: input.start, lines: input.preamble.lines.total };
  for (const { format: spec, start, end, bytes } of blocks) {
    const [format, startedAt] = [buildFormat(spec), performance.now()];
    if (start !== above?.end) above = undefined;
    try {
      const records = parseRecords(format, bytes, bytes.length);
      const isSlow = performance.now() > Math.min(deadline, startedAt + SLOW_BLOCK);
      counter.add(format, records);
      if (isSlow && format.backtrackingRegex !== undefined) return false;
    } catch (error) {
      if (!(error instanceof StallError)) throw error;
      // Only a scan can name a line below a part that was passed over.
      if (!above) return false;
      throw new StallError({ ...error.stall, line: above.lines + error.stall.line }, input.path);
    }
    above &&= { end, lines: above.lines + countLineFeeds(bytes) };
    await pause();
  }
  return true;
}

const undescribed = (path: string, error?: string): Description => ({
  path,
  format: null,
  fields: [],
  records: 0,
  sampled: false,
  ...(error !== undefined && { error }),
});

interface Shared {
  zones: Zones;
  texts: TextReader;
  pause(): unknown;
}

async function describeOne(input: KnownInput, allowance: Allowance, { zones, texts, pause }: Shared) {
  const { path, format } = input;
  const sample = await sampleInput(input, allowance, texts).catch(describeError);
  if (typeof sample === 'string') return undescribed(path, sample);
  const counter = new FieldCounter(format, path, zones);
  const isCounted = await countBlocks(input, sample.blocks, counter, pause);
  const { records } = counter;
  if (records === 0 && !format.spec.columns && sample.blocks.some(({ bytes }) => bytes.toString().trim()))
    return undescribed(path, `its first lines are in no known format. ${FORMAT_ADVICE}`);
  const [{ fields, unlisted }, warning] = [counter.list(), doubtOf(format.spec) ?? input.warning];
  const sampled = !(sample.isWhole && isCounted);
  return {
    path,
    format: format.name,
    fields,
    records,
    sampled,
    ...(unlisted > 0 && { unlisted }),
    ...(warning && { warning }),
  };
}

/**
 * The format of each input, and the fields in a sample of its records, each with an example and the share of records
 * that have it.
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
  const [stop, pacer] = [new Stop(signal), new Pacer()];
  const pause = () => pacer.pause(stop.signal);
  const texts = new TextReader(pause);
  try {
    const opened = await openInputs(toList(inputs), { read, takesStreamedArchives: true, signal: stop.signal });
    const usual = allowanceFor(opened.filter((input) => 'format' in input).length);
    const descriptions: Description[] = [];
    const add = async (input: OpenedInput, allowance: Allowance) => {
      if ('format' in input) descriptions.push(await describeOne(input, allowance, { zones, texts, pause }));
      else if (input.kind !== 'ignored')
        descriptions.push(undescribed(input.path, 'error' in input ? input.error : undefined));
      stop.signal.throwIfAborted();
    };
    for (const input of opened) {
      const following = input.kind === 'stream' ? input.following : undefined;
      await add(input, following ? STREAMED_MEMBER : usual);
      for await (const member of following ?? []) await add(member, STREAMED_MEMBER);
    }
    return descriptions;
  } finally {
    stop.abort();
    await texts.close();
  }
}
