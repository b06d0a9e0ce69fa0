import { Stop, usageError } from '@ripsaw/core/base';
import { PAGE_ROWS, renderRows } from '@ripsaw/report';
import { rows } from '@ripsaw/scheduler';
import { NEVER, openDestination } from '../destination.ts';
import type { Flags } from '../flags.ts';
import { checkIsNoInput, toInputs } from '../inputs.ts';
import { News, say, sayAccounting } from '../messages.ts';
import { checkNeeds, toOptions } from '../options.ts';
import { chooseOutput, guarded } from '../output.ts';
import { asPage, recordsAsResult } from '../page.ts';
import { ProgressBar } from '../progress.ts';
import { untilReaderLeaves } from '../standard-output.ts';

export async function rowsCommand(named: string[], flags: Flags, signal: AbortSignal): Promise<void> {
  const inputs = toInputs(named);
  const output = chooseOutput(flags, 'ndjson', 'pretty');
  const { to, file, width, color } = output;
  await checkIsNoInput(file, inputs);
  checkNeeds(flags);
  const { fields, limit, follow } = flags;
  if (follow && file !== undefined)
    throw usageError('-o shows a file only once it is whole. To keep followed rows, redirect them with >.');
  const stop = new Stop(file === undefined ? untilReaderLeaves(signal) : signal);
  const stopSignal = stop.signal;
  // Ctrl-C is how following ends, so it must not cut the output short.
  const abort = follow ? NEVER : stopSignal;
  const direct = openDestination(file, abort);
  const isPaged = output.isTerminal && to === 'pretty' && !follow && flags.pager;
  const write = isPaged ? (await import('../pager.ts')).paged(direct, stop, inputs.includes('-')) : direct;
  // In a pipeline, the next program may be drawing on the same screen.
  const progress = new ProgressBar(file === undefined);
  const records = rows(inputs, {
    ...toOptions(flags, abort),
    stopSignal,
    color,
    aligned: !['ndjson', 'json'].includes(to),
    onProgress: progress.update,
    onAccounting: follow ? new News(say).tell : undefined,
  });

  const notes: string[] = [];
  async function* pieces(): AsyncGenerator<string | Uint8Array> {
    if (to === 'raw' || to === 'ndjson' || to === 'pretty') yield* records.bytes(to);
    else if (to === 'html') yield* asPage(await recordsAsResult(records, fields, limit ?? PAGE_ROWS.records), flags.tz);
    else
      yield* renderRows(records.batches(), to, {
        fields,
        sort: flags.sort,
        width,
        color,
        isLive: follow,
        onNote: (note) => notes.push(note),
      });
  }
  await write(guarded(pieces(), output)).finally(() => progress.clear());
  for (const note of notes) say(note);
  if (records.accounting) sayAccounting(records.accounting);
  progress.sayTiming(records.accounting?.inputs);
}
