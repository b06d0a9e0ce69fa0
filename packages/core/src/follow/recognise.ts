import { type Reader, readBytes, skipBytes } from '../io/reader.ts';
import type { Checkpoint } from './checkpoint.ts';
import { agrees, type Excerpt } from './fingerprint.ts';
import { birthOf, type LogFile } from './log-file.ts';

/** The reader stands at the checkpoint's offset, and `tail` is the text before that. */
export interface Continuation {
  reader: Reader;
  tail: Excerpt;
}

/** Which of some logs a file holds, if any. Without a continuation, it is a shorter copy. */
export async function recognise(
  file: LogFile,
  head: Excerpt,
  candidates: readonly Checkpoint[],
): Promise<{ checkpoint: Checkpoint; continuation?: Continuation } | undefined> {
  const isOwn = (checkpoint: Checkpoint) => Number(checkpoint.file === birthOf(file.stats));
  const isOpen = ({ status }: Checkpoint) => Number(status === 'active' || status === 'idle');
  const alike = candidates
    .filter((checkpoint) => agrees(checkpoint.head, head))
    .sort((left, right) => isOwn(right) - isOwn(left) || right.offset - left.offset || isOpen(right) - isOpen(left));
  let longer: Checkpoint | undefined;
  for (const checkpoint of alike) {
    const { at, length } = checkpoint.tail;
    const reader = await file.textFrom(at);
    const tail = { at, bytes: await readBytes(reader, length) };
    const rest = checkpoint.offset - at - tail.bytes.length;
    const isAlike = agrees(checkpoint.tail, tail);
    if (isAlike && (await skipBytes(reader, rest)) === rest) return { checkpoint, continuation: { reader, tail } };
    await reader.close();
    if (isOwn(checkpoint)) checkpoint.file = '';
    else if (isAlike) longer ??= checkpoint;
  }
  return longer && { checkpoint: longer };
}
