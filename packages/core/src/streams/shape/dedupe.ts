import { usageError } from '../../base/errors.ts';
import { crypto } from '../../base/lazily.ts';
import { checkOptions, checkWholeNumber } from '../../base/options.ts';
import { cellOf, type Row, readKey } from '../../base/value.ts';
import { checkIsRecord } from '../items.ts';
import { type BatchOption, cargoOf, type Stage, stage, withFacts } from '../stage.ts';

export interface DedupeOptions<Item, InBatches extends boolean = boolean> extends BatchOption<InBatches> {
  /** A key of each record, such as `id` or `user.id`, or a function. By default the whole item. */
  key?: string | ((item: Item) => unknown);
  /** How many keys are remembered: those of the last items that passed. 100,000 by default. */
  maxKeys?: number;
}

/** A Set that is also deleted from must stay well below V8's limit of 2^24 entries. */
const MOST_KEYS = 8_000_000;
const MAX_KEY_CHARACTERS = 64;

export interface DedupeFacts {
  readonly dropped: number;
  /** The keys that made room for newer ones. While it is 0, no repeat can have passed. */
  readonly forgotten: number;
}

/** Equal for equal values, whatever the order of an object's keys. */
function spell(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (value === null || ['number', 'boolean', 'undefined'].includes(typeof value)) return String(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (Array.isArray(value)) return `[${value.map(spell)}]`;
  const { toJSON, constructor: type } = value as { toJSON?: () => unknown; constructor?: { name: string } };
  if (typeof toJSON === 'function') return spell(toJSON.call(value));
  if (![Object.prototype, null].includes(Object.getPrototypeOf(value)))
    throw usageError(`A ${type?.name} cannot be compared. Give a key that is plain data.`);
  return `{${Object.entries(value as object)
    .map(([name, member]) => spell(name) + spell(member))
    .sort()}}`;
}

/** Short whatever the key. A digest starts with a character that no spelling does. */
function compact(text: string): string {
  return text.length > MAX_KEY_CHARACTERS ? `#${crypto().hash('sha256', text, 'base64')}` : text;
}

/**
 * Drops each item whose key one of the last `maxKeys` items that passed had. Keys are compared by value. An item whose
 * key is null or missing always passes.
 *
 * @example
 * await pipeline(openFile('events.ndjson'), parseNdjson(), dedupe({ key: 'id' }), save);
 */
export function dedupe<Item = Row>(options?: DedupeOptions<Item, false>): Stage<Item> & DedupeFacts;
export function dedupe<Item = Row>(options: DedupeOptions<Item, true>): Stage<Item[]> & DedupeFacts;
export function dedupe<Item>(options: DedupeOptions<Item, boolean> = {}): Stage<Item | Item[]> & DedupeFacts {
  checkOptions(options, 'key maxKeys batches');
  const { key = (item) => item, maxKeys = 100_000 } = options;
  checkWholeNumber('maxKeys', maxKeys, 1);
  if (maxKeys > MOST_KEYS) throw usageError(`maxKeys may be at most ${MOST_KEYS}.`);
  if (typeof key !== 'string' && typeof key !== 'function') throw usageError('key must be a name or a function.');

  const counts = { items: 0, remembered: 0, dropped: 0 };
  const keyOf = (item: Item) => {
    if (typeof key === 'function') return key(item);
    checkIsRecord(item, counts.items);
    return readKey(item, key) ?? cellOf(item, key);
  };
  const cargo = cargoOf(options);
  const stream = stage<Item, Item, Item | Item[]>(cargo, cargo, async function* (input) {
    const known = new Set<string>();
    const ring: string[] = [];
    const isNew = (item: Item) => {
      counts.items++;
      const found = keyOf(item);
      if (found === null || found === undefined) return true;
      const text = compact(spell(found));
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
