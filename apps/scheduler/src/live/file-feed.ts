import { resolve } from 'node:path';
import { pathOf, usageError } from '@ripsaw/core/base';
import { ENTRY_BYTES, type Place, Tracker } from '@ripsaw/core/follow';
import { BlockStore } from '../inputs/block-store.ts';
import { listFiles } from '../inputs/list.ts';
import { type Input, isPinned, isStream, toList, toSettings } from '../options.ts';
import type { Feed, FeedOptions, Standing } from './feed.ts';
import { openStreamFeed } from './stream-feed.ts';

/** An archive that is being written looks damaged, so a file must stay as it is for this many milliseconds to have failed. */
const SETTLING = 2000;

function standingsOf({ watchList, places }: Tracker, follows: boolean): Standing[] {
  const listed = new Set<Place>();
  const standings = watchList.files.flatMap(
    ({ path, role, place, error, note, isFound, isBinary, read }): Standing[] => {
      if (isFound && isBinary) return [{ path, warning: `passed over; it ${error}.` }];
      const isSettled = !follows || !read || performance.now() - read.at > SETTLING;
      if (role !== 'named' && !place)
        return role === 'rotated' && error && isSettled
          ? [{ path, warning: `any unread lines in it do not count; it ${error}.` }]
          : [];
      if (place && listed.has(place))
        return isSettled ? [{ path, warning: 'has the same text as another input, which counts once.' }] : [];
      if (place) listed.add(place);
      return [{ path, place, ...(isSettled && { error, warning: note }) }];
    },
  );
  const missing = watchList.missing.flatMap(({ path, error, mayCome }): Standing[] => {
    if (!follows || !mayCome) return [{ path, error }];
    return places.length > 0 ? [] : [{ path, warning: `${error}; waiting for it.` }];
  });
  const earlier = places.filter((place) => !listed.has(place)).map((place) => ({ path: place.path, place }));
  return [...standings, ...missing, ...earlier];
}

export function openFeed(inputs: Input | readonly Input[], options: FeedOptions): Feed {
  // Wrong options must show before a stream is opened, which would keep the process alive.
  toSettings(options);
  const all = toList(inputs);
  const blocks = new BlockStore(ENTRY_BYTES);
  if (all.some(isStream)) {
    if (options.leavesOut !== undefined) throw usageError('A stream cannot be resumed. Name the files.');
    if (all.length > 1) throw usageError('A stream can be followed only by itself.');
    return openStreamFeed(all[0], blocks, options);
  }
  const namesOf = (input: Input) =>
    isPinned(input)
      ? [{ path: input.path, identity: input.identity, isFound: input.isFound }]
      : listFiles(pathOf(input as string | URL));
  const list = async () =>
    (await Promise.all(all.map(namesOf))).flat().filter(({ path }) => resolve(path) !== options.leavesOut);
  const tracker = new Tracker({ ...options, list, copyOf: (bytes) => blocks.copyOf(bytes) });
  return {
    blocks,
    places: tracker.places,
    get history() {
      return tracker.history;
    },
    progress: tracker.progress,
    waits: false,
    isEnded: false,
    look: (isLast) => tracker.look(isLast),
    standings: () => standingsOf(tracker, options.follows),
    close: () => tracker.close(),
  };
}
