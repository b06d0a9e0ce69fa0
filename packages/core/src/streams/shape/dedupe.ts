import { usageError } from '../../errors.ts';
import { crypto } from '../../lazily.ts';
import { checkWholeNumber } from '../../options.ts';
import { type Row, readKey } from '../../value.ts';
import { checkIsRecord, itemToJson } from '../items.ts';
import { type BatchOption, type Carried, cargoOf, type Stage, stage, withFacts } from '../stage.ts';

export interface DedupeOptions<Item, InBatches extends boolean = boolean> extends BatchOption<InBatches> {
  /** A key of each record, such as `id` or `user.id`, or a function. By default the whole item. */
  key?: string | ((item: Item) => unknown);
  /** How many keys are remembered: those of the last items that passed. 100,000 by default. */
  maxKeys?: number;
}

/** A Set that is also deleted from must stay well below V8's limit of 2^24 entries. */
const MOST_KEYS = 8_000_000;
const MAX_KEY_CHARACTERS = 64;

/** Short whatever the key. A digest starts with a character that JSON does not. */
function compact(json: string): string {
  return json.length > MAX_KEY_CHARACTERS ? `#${crypto().hash('sha256', json, 'base64')}` : json;
}

/**
 * Drops each item whose key one of the last `maxKeys` items that passed had. Keys are compared as JSON. An item whose
 * key is null or missing always passes.
 *
 * @example
 * await pipeline(openFile('events.ndjson'), parseNdjson(), dedupe({ key: 'id' }), save);
 */
export function dedupe<Item = Row, InBatches extends boolean = false>(
  options: DedupeOptions<Item, InBatches> = {},
): Stage<Carried<Item, InBatches>> & {
  readonly dropped: number;
  /** The keys that made room for newer ones. While it is 0, no repeat can have passed. */
  readonly forgotten: number;
} {
  const { key = (item) => item, maxKeys = 100_000 } = options;
  checkWholeNumber('maxKeys', maxKeys, 1);
  if (maxKeys > MOST_KEYS) throw usageError(`maxKeys may be at most ${MOST_KEYS}.`);
  if (typeof key !== 'string' && typeof key !== 'function') throw usageError('key must be a name or a function.');

  const counts = { items: 0, remembered: 0, dropped: 0 };
  const keyOf = (item: Item) => {
    if (typeof key === 'function') return key(item);
    checkIsRecord(item, counts.items);
    return readKey(item, key);
  };
  const cargo = cargoOf(options);
  const stream = stage<Item, Item, Carried<Item, InBatches>>(cargo, cargo, async function* (input) {
    const known = new Set<string>();
    const ring: string[] = [];
    const isNew = (item: Item) => {
      counts.items++;
      const found = keyOf(item);
      if (found === null || found === undefined) return true;
      if (found instanceof Promise) throw usageError('The key function must not be async.');
      const text = compact(itemToJson(found, counts.items));
      if (known.has(text)) return false;
      const slot = counts.remembered++ % maxKeys;
      known.delete(ring[slot]);
      known.add(text);
      ring[slot] = text;
      return true;
    };
    for await (const items of input) {
      const fresh = items.filter(isNew);
      counts.dropped += items.length - fresh.length;
      yield fresh;
    }
  });
  return withFacts(stream, {
    get dropped() {
      return counts.dropped;
    },
    get forgotten() {
      return Math.max(0, counts.remembered - maxKeys);
    },
  });
}
