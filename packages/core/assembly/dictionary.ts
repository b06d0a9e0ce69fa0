// Gives each distinct text a small id, counting from 0 in order of arrival.
//
//   slots    open addressing, at most half full: the low 32 bits of a hash, and an entry's address above them
//   entries  id, length and text, packed into a linked list of pages that never move
//   byId     each id's entry
import { PADDING, TEXT } from '../src/kernel/layout';
import { allocate, allocateZeroed, copy, equal, free } from './bytes';
import { item, Span, setItem, spanAt } from './span';

const PAGE_BYTES: usize = 64 * 1024;
const FIRST_CAPACITY = 1024;
/** Fewer entries than this stay in the nearest cache anyway. */
const PREFETCH_SIZE = 256;

@unmanaged
class Entry {
  id: i32;
  keyLength: i32;

  get text(): usize {
    return changetype<usize>(this) + offsetof<Entry>();
  }
}

@unmanaged
class Dictionary {
  slots: usize;
  capacity: i32;
  byId: usize;
  size: i32;
  /** Each page starts with the address of the one before it. */
  page: usize;
  pageCursor: usize;
  pageEnd: usize;
  pageBytes: usize;
  /** Makes the prefetching loads count, so that no compiler drops them. */
  touched: u32;
}

function allocateTables(dictionary: Dictionary, capacity: i32): void {
  dictionary.capacity = capacity;
  dictionary.slots = allocateZeroed(usize(capacity) * sizeof<u64>());
  dictionary.byId = allocate(usize(capacity / 2) * sizeof<usize>());
}

export function createDictionary(): Dictionary {
  const dictionary = changetype<Dictionary>(allocateZeroed(offsetof<Dictionary>()));
  allocateTables(dictionary, FIRST_CAPACITY);
  return dictionary;
}

/** Forgets every entry. A dictionary that is about to fill again can keep its slots. */
export function clearDictionary(dictionary: Dictionary, keepSlots: bool): void {
  while (dictionary.page !== 0) {
    const page = dictionary.page;
    dictionary.page = load<usize>(page);
    free(page);
  }
  dictionary.size = 0;
  dictionary.pageCursor = 0;
  dictionary.pageEnd = 0;
  dictionary.pageBytes = 0;
  if (keepSlots) {
    memory.fill(dictionary.slots, 0, usize(dictionary.capacity) * sizeof<u64>());
  } else {
    free(dictionary.slots);
    free(dictionary.byId);
    allocateTables(dictionary, FIRST_CAPACITY);
  }
}

export function dictionaryBytes(dictionary: Dictionary): usize {
  return dictionary.pageBytes + usize(dictionary.capacity) * (sizeof<u64>() + sizeof<usize>() / 2);
}

function grow(dictionary: Dictionary): void {
  const oldSlots = dictionary.slots;
  const oldById = dictionary.byId;
  const oldCapacity = dictionary.capacity;
  allocateTables(dictionary, oldCapacity * 2);
  memory.copy(dictionary.byId, oldById, usize(dictionary.size) * sizeof<usize>());
  const mask = dictionary.capacity - 1;
  for (let old = 0; old < oldCapacity; old++) {
    const slot = item<u64>(oldSlots, old);
    if (slot === 0) continue;
    let index = i32(slot) & mask;
    while (item<u64>(dictionary.slots, index) !== 0) index = (index + 1) & mask;
    setItem<u64>(dictionary.slots, index, slot);
  }
  free(oldSlots);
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

function addEntry(dictionary: Dictionary, span: Span): Entry {
  const bytes = offsetof<Entry>() + span.length;
  if (dictionary.pageCursor + bytes > dictionary.pageEnd) addPage(dictionary, bytes);
  const entry = changetype<Entry>(dictionary.pageCursor);
  entry.id = dictionary.size++;
  entry.keyLength = span.keyLength;
  dictionary.pageCursor = copy(entry.text, span.start, span.length);
  setItem<usize>(dictionary.byId, entry.id, changetype<usize>(entry));
  return entry;
}

function entryIn(slot: u64): Entry {
  return changetype<Entry>(usize(slot >> 32));
}

/** Touches each row's slot and then its entry, in loops without branches, so that the cache misses overlap. */
function prefetch(dictionary: Dictionary, column: usize, hashes: usize, rows: i32, addresses: usize): void {
  const slots = dictionary.slots;
  const mask = dictionary.capacity - 1;
  for (let row = 0; row < rows; row++) {
    const hash = u32(item<u64>(hashes, row));
    const slot = item<u64>(slots, hash & mask);
    setItem<u32>(addresses, row, u32(slot >> 32) & -u32(u32(slot) === hash));
  }
  let touched: u32 = 0;
  for (let row = 0; row < rows; row++) {
    const entry = item<usize>(addresses, row);
    touched +=
      load<u32>(entry) +
      load<u32>(entry + min(spanAt(column, row).length + offsetof<Entry>(), PADDING - sizeof<u32>()));
  }
  dictionary.touched = touched;
}

/** Writes each row's id to `ids`, adding the texts that are new. Returns the dictionary's size. */
export function intern(dictionary: Dictionary, column: usize, hashes: usize, rows: i32, ids: usize): i32 {
  while ((dictionary.size + rows) * 2 > dictionary.capacity) grow(dictionary);
  if (dictionary.size > PREFETCH_SIZE) prefetch(dictionary, column, hashes, rows, ids);
  const slots = dictionary.slots;
  const mask = dictionary.capacity - 1;
  for (let row = 0; row < rows; row++) {
    const span = spanAt(column, row);
    const hash = u32(item<u64>(hashes, row));
    for (let index = hash & mask; ; index = (index + 1) & mask) {
      const slot = item<u64>(slots, index);
      let entry = entryIn(slot);
      if (slot === 0) {
        entry = addEntry(dictionary, span);
        setItem<u64>(slots, index, (u64(changetype<usize>(entry)) << 32) | hash);
      } else if (
        u32(slot) !== hash ||
        entry.keyLength !== span.keyLength ||
        !equal(entry.text, span.start, span.length)
      ) {
        continue;
      }
      setItem<i32>(ids, row, entry.id);
      break;
    }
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
