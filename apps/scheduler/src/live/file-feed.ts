import { resolve } from 'node:path';
import { pathOf, usageError } from '@ripsaw/core/base';
import { type Checkpoint, ENTRY_BYTES, Tracker } from '@ripsaw/core/follow';
import { withoutCompression } from '@ripsaw/core/io';
import { BlockStore } from '../inputs/block-store.ts';
import { type Listed, listFiles } from '../inputs/list.ts';
import { type Input, isPinned, isStream } from '../options.ts';
import type { LiveSettings } from '../settings.ts';
import { type Feed, type FeedOptions, type InputStatus, statusesOfSaved } from './feed.ts';
import { openStreamFeed } from './stream-feed.ts';

/** An archive that is being written looks damaged, so a file must stay as it is for this many milliseconds to have failed. */
const SETTLING = 2000;

function statusesOf({ watchList, logs: { checkpoints } }: Tracker, follows: boolean): InputStatus[] {
  const listed = new Map<Checkpoint, string>();
  // A file that is gone was held open only to be read to its end.
  const files = watchList.files.filter(({ isGone }) => !isGone).concat(watchList.files.filter(({ isGone }) => isGone));
  const statuses = files.flatMap(
    ({ path, role, checkpoint, error, note, isFound, isBinary, isGone, read }): InputStatus[] => {
      if (isFound && isBinary) return [{ path, warning: `passed over; it ${error}.` }];
      const isSettled = !follows || !read || performance.now() - read.at > SETTLING;
      if (role !== 'named' && !checkpoint)
        return role === 'rotated' && error && isSettled
          ? [{ path, warning: `any unread lines in it do not count; it ${error}.` }]
          : [];
      const twin = checkpoint && listed.get(checkpoint);
      if (twin !== undefined) {
        // While a file is being compressed, it is there in both forms.
        const isExpected = isGone || !isSettled || withoutCompression(twin) === withoutCompression(path);
        return isExpected ? [] : [{ path, warning: 'has the same text as another input, which counts once.' }];
      }
      if (checkpoint) listed.set(checkpoint, path);
      return [{ path, checkpoint, ...(isSettled && { error, warning: note }) }];
    },
  );
  const missing = watchList.missing.flatMap(({ path, error, mayCome }): InputStatus[] => {
    if (!follows || !mayCome) return [{ path, error }];
    return checkpoints.length > 0 ? [] : [{ path, warning: `${error}; waiting for it.` }];
  });
  return [...statuses, ...missing, ...statusesOfSaved(checkpoints.filter((checkpoint) => !listed.has(checkpoint)))];
}

function checkIsFile(listed: Listed): Listed {
  if (listed.member === undefined) return listed;
  throw usageError(`${listed.path}/${listed.member}: a member of an archive cannot be followed or resumed.`);
}

export function openFeed(all: readonly Input[], settings: LiveSettings, options: FeedOptions): Feed {
  const { read, follows, fromEnd, signal } = settings;
  const blocks = new BlockStore(ENTRY_BYTES);
  if (all.some(isStream)) {
    if (options.leavesOut !== undefined) throw usageError('A stream cannot be resumed. Name the files.');
    if (all.length > 1) throw usageError('A stream can be followed only by itself.');
    return openStreamFeed(all[0], blocks, read, options);
  }
  const namesOf = (input: Input) =>
    isPinned(input)
      ? [{ path: input.path, identity: input.identity, isFound: input.isFound }]
      : listFiles(pathOf(input as string | URL));
  const list = async () =>
    (await Promise.all(all.map(namesOf)))
      .flat()
      .map(checkIsFile)
      .filter(({ path }) => resolve(path) !== options.leavesOut);
  const tracker = new Tracker({
    ...options,
    read,
    follows,
    fromEnd,
    signal,
    list,
    copyOf: (bytes) => blocks.copyOf(bytes),
  });
  return {
    blocks,
    checkpoints: tracker.logs.checkpoints,
    get history() {
      return tracker.history;
    },
    progress: tracker.progress,
    waits: false,
    isEnded: false,
    poll: (isLast) => tracker.poll(isLast),
    statuses: () => statusesOf(tracker, follows),
    close: () => tracker.close(),
  };
}
