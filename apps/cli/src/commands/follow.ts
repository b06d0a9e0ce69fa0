import type { Result, RowBatches } from '@ripsaw/core';
import { toJson } from '@ripsaw/core/base';
import { follow, type Update } from '@ripsaw/scheduler';
import { describeAlert } from '../alerts/describe.ts';
import { Notifier } from '../alerts/notifier.ts';
import { NEVER, openDestination } from '../destination.ts';
import type { Flags } from '../flags.ts';
import { checkIsNoInput } from '../inputs.ts';
import { News, say, sayAccounting } from '../messages.ts';
import { toOptions } from '../options.ts';
import { guarded } from '../output.ts';
import { ProgressBar } from '../progress.ts';
import { Screen } from '../screen.ts';
import { chooseResultOutput, piecesOf, showResult, usualTop } from '../showing.ts';
import { untilReaderLeaves } from '../standard-output.ts';
import { columnsOf } from '../terminal.ts';

const inBatches = ({ tables, ...rest }: Result): Result<RowBatches> => ({
  ...rest,
  tables: Object.fromEntries(
    Object.entries(tables).map(([name, table]) => [
      name,
      { ...table, rows: table.rows.length > 0 ? [table.rows] : [] },
    ]),
  ),
});

/** A terminal is redrawn, a file is rewritten and a pipe gets a line of JSON. Any other output has only the last result. */
export async function followCommand(inputs: string[], flags: Flags, signal: AbortSignal): Promise<void> {
  const output = chooseResultOutput(
    flags,
    process.stdout.isTTY || (flags.output && flags.output !== '-') ? 'table' : 'ndjson',
  );
  const write = openDestination(output.file, NEVER);
  const stopSignal = output.file === undefined ? untilReaderLeaves(signal) : signal;
  const inLines = output.file === undefined && (output.to === 'json' || output.to === 'ndjson');
  const notifier = flags.notify === undefined ? undefined : new Notifier(flags.notify, inputs, tell);
  const news = new News(tell);
  const progress = new ProgressBar();
  let screen: Screen | undefined;
  let last: Update | undefined;
  let isFirst = true;

  function tell(message: string): void {
    if (screen) screen.note(message);
    else say(message);
  }

  async function show(update: Update): Promise<void> {
    const render = (screenRows?: number) =>
      piecesOf(inBatches(update), { ...output, ...(screen && { width: columnsOf(process.stdout) }) }, flags, {
        screenRows,
      });
    if (inLines) await write(guarded([`${toJson(update)}\n`], output));
    else if (output.file !== undefined) await write(render());
    else await screen?.show(render);
  }

  const top = flags.top ?? usualTop(output, flags);
  const options = {
    ...toOptions(flags, NEVER),
    top,
    detailed: output.to === 'html',
    stopSignal,
    onProgress: progress.update,
  };
  try {
    for await (last of follow(inputs, options)) {
      progress.clear();
      if (output.isTerminal && output.to === 'table' && process.env.TERM !== 'dumb') screen ??= new Screen();
      for (const event of last.alerts ?? []) {
        const line = describeAlert(String(flags.alert), event, flags.window ?? '1m', flags);
        tell(line);
        notifier?.add(line);
      }
      news.tell(last);
      await show(last);
      // Only now that it exists can a folder or a glob lead to it.
      if (isFirst) await checkIsNoInput(output.file, inputs);
      isFirst = false;
    }
    screen = screen?.close();
    if (last && (inLines || output.file !== undefined)) sayAccounting(last);
    else if (last) await showResult(inBatches(last), output, write, flags);
  } finally {
    progress.clear();
    screen = screen?.close();
    await notifier?.close(stopSignal);
  }
}
