// Gives each distinct text a small id, counting from 0 in order of arrival.
//
//   buckets  a cache line each: eight hashes, then the addresses of their entries. A full one overflows into the next.
//   entries  id, length and text, packed into a linked list of pages that never move
//   byId     each id's entry
//   recent   for a small dictionary: the ids of some short texts, by the text itself
//
// A batch is looked up in passes, each a loop in which no branch waits for memory. So its cache misses overlap.
import { TEXT } from '../src/kernel/layout';
import { allocate, allocateZeroed, copy, equal, free, headMask, VECTOR } from './bytes';
import { quickHash } from './hash';
import { item, Span, setItem, spanAt } from './span';

const PAGE_BYTES: usize = 64 * 1024;
const BUCKET_SLOTS = 8;
const BUCKET_BYTES: usize = 64;
const ENTRIES_OFFSET: usize = BUCKET_SLOTS * sizeof<u32>();
/** On average. One bucket in fifteen then overflows. */
const MAX_BUCKET_FILL = 5;
const FIRST_BUCKETS = 64;

/** Few enough that what one pass fetches is still in the nearest cache for the next. */
const MAX_QUERIES = 384;

const RECENT_BITS = 9;
const MAX_RECENT_SIZE = 1 << RECENT_BITS;
const MAX_SHORT_BYTES: usize = 8;
const SPREADER: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;

@unmanaged
class Entry {
  id: i32;
  keyLength: i32;

  get text(): usize {
    return changetype<usize>(this) + offsetof<Entry>();
  }

  holds(span: Span): bool {
    return this.keyLength === span.keyLength && equal(this.text, span.start, span.length);
  }
}

@unmanaged
class Recent {
  word: u64;
  /** The key's length plus two, so that 0 marks an unused one. */
  mark: i32;
  id: i32;
}

@unmanaged
class Dictionary {
  /** As allocated, and aligned to a cache line. */
  bucketMemory: usize;
  buckets: usize;
  bucketCount: i32;
  byId: usize;
  recent: usize;
  size: i32;
  /** Each page starts with the address of the one before it. */
  page: usize;
  pageCursor: usize;
  pageEnd: usize;
  pageBytes: usize;
  entryBytes: usize;
}

/** A row whose id is not known yet. */
@unmanaged
class Query {
  row: i32;
  hash: u32;
}

const queries = memory.data(MAX_QUERIES * offsetof<Query>(), 4);
/** For each query: its bucket, and then its likely entry. */
const places = memory.data((MAX_QUERIES + 1) * sizeof<usize>(), 4);
/** Its length is that of no text. */
const NO_ENTRY = memory.data<i32>([0, -2]);

/** Exported only so that no compiler drops the loads that fetch. */
export let fetched = 0;

function queryAt(index: i32): Query {
  return changetype<Query>(queries + usize(index) * offsetof<Query>());
}

function allocateTables(dictionary: Dictionary, bucketCount: i32): void {
  dictionary.bucketCount = bucketCount;
  dictionary.bucketMemory = allocateZeroed(usize(bucketCount + 1) * BUCKET_BYTES);
  dictionary.buckets = (dictionary.bucketMemory + BUCKET_BYTES - 1) & ~(BUCKET_BYTES - 1);
  dictionary.byId = allocate(usize(bucketCount * MAX_BUCKET_FILL) * sizeof<usize>());
}

export function createDictionary(): Dictionary {
  const dictionary = changetype<Dictionary>(allocateZeroed(offsetof<Dictionary>()));
  dictionary.recent = allocateZeroed(MAX_RECENT_SIZE * offsetof<Recent>());
  allocateTables(dictionary, FIRST_BUCKETS);
  return dictionary;
}

/** Forgets every entry. A dictionary that is about to fill again can keep its buckets. */
export function clearDictionary(dictionary: Dictionary, keepBuckets: bool): void {
  while (dictionary.page !== 0) {
    const page = dictionary.page;
    dictionary.page = load<usize>(page);
    free(page);
  }
  dictionary.size = 0;
  dictionary.pageCursor = 0;
  dictionary.pageEnd = 0;
  dictionary.pageBytes = 0;
  dictionary.entryBytes = 0;
  memory.fill(dictionary.recent, 0, MAX_RECENT_SIZE * offsetof<Recent>());
  if (keepBuckets) {
    memory.fill(dictionary.buckets, 0, usize(dictionary.bucketCount) * BUCKET_BYTES);
  } else {
    free(dictionary.bucketMemory);
    free(dictionary.byId);
    allocateTables(dictionary, FIRST_BUCKETS);
  }
}

export function dictionaryBytes(dictionary: Dictionary): usize {
  return dictionary.pageBytes + usize(dictionary.bucketCount) * (BUCKET_BYTES + MAX_BUCKET_FILL * sizeof<usize>());
}

function bucketAt(dictionary: Dictionary, hash: u32): usize {
  return dictionary.buckets + usize(hash & (dictionary.bucketCount - 1)) * BUCKET_BYTES;
}

/** A bit for each slot that has this hash. An empty slot has 0, which is no text's hash. */
function slotsWith(bucket: usize, hash: u32): i32 {
  const wanted = i32x4.splat(hash);
  return (
    i32x4.bitmask(i32x4.eq(v128.load(bucket), wanted)) |
    (i32x4.bitmask(i32x4.eq(v128.load(bucket, VECTOR), wanted)) << 4)
  );
}

function entryIn(bucket: usize, slot: i32): Entry {
  return changetype<Entry>(item<usize>(bucket + ENTRIES_OFFSET, slot));
}

function place(dictionary: Dictionary, hash: u32, entry: Entry): void {
  let probe = hash;
  while (slotsWith(bucketAt(dictionary, probe), 0) === 0) probe++;
  const bucket = bucketAt(dictionary, probe);
  const slot = ctz(slotsWith(bucket, 0));
  setItem<u32>(bucket, slot, hash);
  setItem<usize>(bucket + ENTRIES_OFFSET, slot, changetype<usize>(entry));
}

function grow(dictionary: Dictionary): void {
  const oldMemory = dictionary.bucketMemory;
  const oldById = dictionary.byId;
  let bucket = dictionary.buckets;
  const end = bucket + usize(dictionary.bucketCount) * BUCKET_BYTES;
  allocateTables(dictionary, dictionary.bucketCount * 2);
  memory.copy(dictionary.byId, oldById, usize(dictionary.size) * sizeof<usize>());
  for (; bucket < end; bucket += BUCKET_BYTES) {
    for (let slot = 0; slot < BUCKET_SLOTS && item<u32>(bucket, slot) !== 0; slot++)
      place(dictionary, item<u32>(bucket, slot), entryIn(bucket, slot));
  }
  free(oldMemory);
  free(oldById);
}

function addPage(dictionary: Dictionary, entryBytes: usize): void {
  const bytes = max(PAGE_BYTES, entryBytes + sizeof<usize>());
  const page = allocate(bytes);
  store<usize>(page, dictionary.page);
  dictionary.page = page;
  dictionary.pageCursor = page + sizeof<usize>();
  dictionary.pageEnd = page + bytes;
  dictionary.pageBytes += bytes;
}

function addEntry(dictionary: Dictionary, span: Span, hash: u32): Entry {
  if (dictionary.size === dictionary.bucketCount * MAX_BUCKET_FILL) grow(dictionary);
  const bytes = offsetof<Entry>() + span.length;
  if (dictionary.pageCursor + bytes > dictionary.pageEnd) addPage(dictionary, bytes);
  const entry = changetype<Entry>(dictionary.pageCursor);
  dictionary.entryBytes += bytes;
  entry.id = dictionary.size++;
  entry.keyLength = span.keyLength;
  dictionary.pageCursor = copy(entry.text, span.start, span.length);
  setItem<usize>(dictionary.byId, entry.id, changetype<usize>(entry));
  place(dictionary, hash, entry);
  return entry;
}

function findOrAdd(dictionary: Dictionary, span: Span, hash: u32): Entry {
  let probe = hash;
  while (true) {
    const bucket = bucketAt(dictionary, probe++);
    for (let slots = slotsWith(bucket, hash); slots; slots &= slots - 1) {
      if (entryIn(bucket, ctz(slots)).holds(span)) return entryIn(bucket, ctz(slots));
    }
    if (slotsWith(bucket, 0)) return addEntry(dictionary, span, hash);
  }
}

/** The first eight bytes of a text, with zeros after its end. */
function wordOf(span: Span): u64 {
  return load<u64>(span.start) & headMask(min(span.length, MAX_SHORT_BYTES));
}

function recentFor(recent: usize, word: u64): Recent {
  return changetype<Recent>(recent + usize((word * SPREADER) >> (64 - RECENT_BITS)) * offsetof<Recent>());
}

/** Gives the recent texts their ids, and the other rows a query. Returns the number of queries. */
function passOverRecent(dictionary: Dictionary, column: usize, rows: i32, ids: usize): i32 {
  const recent = dictionary.recent;
  let count = 0;
  for (let row = 0; row < rows; row++) {
    const span = spanAt(column, row);
    const word = wordOf(span);
    const known = recentFor(recent, word);
    if (known.word === word && known.mark === span.keyLength + 2) setItem<i32>(ids, row, known.id);
    else queryAt(count++).row = row;
  }
  return count;
}

function hashQueries(dictionary: Dictionary, column: usize, count: i32): void {
  const buckets = dictionary.buckets;
  const mask = dictionary.bucketCount - 1;
  for (let index = 0; index < count; index++) {
    const hash = quickHash(spanAt(column, queryAt(index).row));
    queryAt(index).hash = hash;
    setItem<usize>(places, index, buckets + usize(hash & mask) * BUCKET_BYTES);
  }
}

/** Brings what `places` point at into the cache. The fewer instructions stand between two loads, the more overlap. */
function fetchPlaces(count: i32, reach: usize): void {
  let sum = 0;
  for (let place = places; place < places + usize(count) * sizeof<usize>(); place += 2 * sizeof<usize>()) {
    const first = load<usize>(place);
    const second = load<usize>(place, 4);
    sum += load<u8>(first) + load<u8>(second);
    if (reach > 0) sum += load<u8>(first + reach) + load<u8>(second + reach);
  }
  fetched = sum;
}

/** Replaces each bucket in `places` by the entry that has the query's hash. */
function findCandidates(count: i32): void {
  for (let index = 0; index < count; index++) {
    const bucket = item<usize>(places, index);
    const slots = slotsWith(bucket, queryAt(index).hash);
    const entry = changetype<usize>(entryIn(bucket, ctz(slots) & (BUCKET_SLOTS - 1)));
    setItem<usize>(places, index, select<usize>(entry, NO_ENTRY, slots !== 0));
  }
}

function answerQueries(dictionary: Dictionary, column: usize, count: i32, ids: usize): void {
  for (let index = 0; index < count; index++) {
    const query = queryAt(index);
    const span = spanAt(column, query.row);
    const candidate = changetype<Entry>(item<usize>(places, index));
    setItem<i32>(ids, query.row, (candidate.holds(span) ? candidate : findOrAdd(dictionary, span, query.hash)).id);
  }
}

function rememberRecent(recent: usize, column: usize, count: i32, ids: usize): void {
  for (let index = 0; index < count; index++) {
    const span = spanAt(column, queryAt(index).row);
    if (span.length > MAX_SHORT_BYTES) continue;
    const known = recentFor(recent, wordOf(span));
    known.word = wordOf(span);
    known.mark = span.keyLength + 2;
    known.id = item<i32>(ids, queryAt(index).row);
  }
}

function internSome(dictionary: Dictionary, column: usize, rows: i32, ids: usize): void {
  const isSmall = dictionary.size <= MAX_RECENT_SIZE;
  let count = rows;
  if (isSmall) count = passOverRecent(dictionary, column, rows, ids);
  else for (let row = 0; row < rows; row++) queryAt(row).row = row;
  if (count === 0) return;
  hashQueries(dictionary, column, count);
  if (!isSmall) fetchPlaces(count, 0);
  findCandidates(count);
  // To the end of an entry of the usual size.
  if (!isSmall) fetchPlaces(count, min<usize>(dictionary.entryBytes / dictionary.size, BUCKET_BYTES));
  answerQueries(dictionary, column, count, ids);
  if (isSmall) rememberRecent(dictionary.recent, column, count, ids);
}

/** Writes each row's id to `ids`, adding the texts that are new. Returns the dictionary's size. */
export function intern(dictionary: Dictionary, column: usize, rows: i32, ids: usize): i32 {
  for (let first = 0; first < rows; first += MAX_QUERIES) {
    const some = changetype<usize>(spanAt(column, first));
    internSome(dictionary, some, min(MAX_QUERIES, rows - first), ids + usize(first) * sizeof<i32>());
  }
  return dictionary.size;
}

/** Points `column` at the texts of `ids`. */
export function lookUp(dictionary: Dictionary, ids: usize, rows: i32, column: usize): void {
  for (let row = 0; row < rows; row++) {
    const entry = changetype<Entry>(item<usize>(dictionary.byId, item<i32>(ids, row)));
    spanAt(column, row).setKey(entry.text, entry.keyLength, TEXT);
  }
}
