// What becomes of each value that the walk meets. Most documents have one list of records. OpenTelemetry's have three
// lists in one another, and attributes as lists of typed pairs, which become plain members of each record.
import {
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  DASH,
  isDigit,
  LOWER_A,
  OPEN_BRACE,
  OPEN_BRACKET,
  packed,
  QUOTE,
  ZERO,
} from '../ascii';
import {
  contextLength,
  cutContext,
  decideOnList,
  endRecord,
  inputAddress,
  inRecord,
  isUndecided,
  KEY,
  put,
  putBytes,
  putCloser,
  putOpener,
  putText,
  separate,
  startDocument,
  startRecord,
  startRecordWithContext,
  writtenBytes,
} from './output';

export enum Role {
  /** A value that cannot stand where it does. */
  Broken,
  // These are passed over as a whole.
  Skipped,
  Copied,
  Unquoted,
  PairKey,
  WholeRecord,
  /** A member that comes after the records which should have had it. */
  Late,
  // The walk goes into these objects,
  Document,
  ResourceLogs,
  Resource,
  ScopeLogs,
  Record,
  Pair,
  TypedValue,
  ArrayValue,
  MapValue,
  // and into these lists.
  ResourceList,
  ScopeList,
  RecordList,
  PairList,
  ValueList,
  /** Outside any document. */
  Top,
}

// Keys as one little-endian load reads them, with their opening quote.
const WORD_KEY = packed('"key"');
const WORD_VALUE = packed('"value"');
const WORD_BODY = packed('"body"');
const WORD_ATTRIBUTES = packed('"attribu');
const WORD_TIME = packed('"time');
const WORD_SEVERITY = packed('"severit');
const END_OF_VALUE = u32(packed('lue"'));
const LOWER_I: u8 = 0x69;
const LOWER_K: u8 = 0x6b;

/** The same text is in src/io/unwrap-json.ts. */
const LATE_MARK = ' <after the list>';
/** Detection has seen what follows a shorter list, and found that it is only an envelope. */
const LONG_LIST_BYTES: u64 = 1 << 20;

const MAX_LIST_KEY_BYTES = 64;
const LIST_KEY = memory.data(MAX_LIST_KEY_BYTES);
/** 0 if each document is a record. */
let listKeyLength: usize = 0;
let isOpenTelemetry = false;

/** Of the last key, with its quotes. */
let keyLength: usize = 0;
/** Whether a key has been written, but nothing for its value yet. */
let owesValue = false;
let documentContext: usize = 0;
let resourceContext: usize = 0;
let bytesBeforeList: u64 = 0;
let resourceHasList = false;

/** The key is at the start of the input, with its quotes. */
export function setListKey(length: usize, isOfOpenTelemetry: bool): void {
  listKeyLength = min<usize>(length, MAX_LIST_KEY_BYTES);
  memory.copy(LIST_KEY, inputAddress(), listKeyLength);
  isOpenTelemetry = isOfOpenTelemetry;
}

export function noteKey(length: usize): void {
  keyLength = length;
}

function keyStartsWith(word: u64): bool {
  return (load<u64>(KEY) ^ word) << (clz(word) & ~7) === 0;
}

function putKey(): void {
  separate();
  putBytes(KEY, keyLength);
  put(COLON);
}

function member(): Role {
  putKey();
  return Role.Copied;
}

function wholeRecord(): Role {
  startRecord();
  return Role.WholeRecord;
}

function lateMember(): Role {
  startRecord();
  putBytes(KEY, keyLength);
  put(COLON);
  return Role.Late;
}

function typedValue(first: u32): Role {
  owesValue = true;
  return first === OPEN_BRACE ? Role.TypedValue : Role.Broken;
}

function inDocument(first: u32): Role {
  const isList = first === OPEN_BRACKET && keyLength === listKeyLength && !memory.compare(KEY, LIST_KEY, keyLength);
  if (inRecord || (isUndecided && !isList)) return member();
  if (!isList) return writtenBytes() - bytesBeforeList > LONG_LIST_BYTES ? lateMember() : Role.Skipped;
  decideOnList();
  bytesBeforeList = writtenBytes();
  documentContext = contextLength();
  return isOpenTelemetry ? Role.ResourceList : Role.RecordList;
}

function inLogRecord(first: u32, second: u32): Role {
  if (first === OPEN_BRACKET && keyStartsWith(WORD_ATTRIBUTES)) return Role.PairList;
  // Zero and empty text mean that there is no time or severity, and would hide the next best key.
  const isNothing = first === QUOTE ? second === QUOTE || second === ZERO : first === ZERO;
  if (isNothing && (keyStartsWith(WORD_TIME) || keyStartsWith(WORD_SEVERITY))) return Role.Skipped;
  putKey();
  return first === OPEN_BRACE && keyStartsWith(WORD_BODY) ? typedValue(first) : Role.Copied;
}

function inPair(first: u32): Role {
  if (owesValue) {
    if (!keyStartsWith(WORD_VALUE)) return Role.Broken;
    owesValue = first === OPEN_BRACE;
    return owesValue ? Role.TypedValue : Role.Copied;
  }
  if (first !== QUOTE || !keyStartsWith(WORD_KEY)) return Role.Broken;
  separate();
  return Role.PairKey;
}

/** Its one key is `stringValue`, `intValue`, `arrayValue`, `kvlistValue` or the like. */
function inTypedValue(first: u32, second: u32): Role {
  if (!owesValue || load<u32>(KEY + keyLength - sizeof<u32>()) !== END_OF_VALUE) return Role.Broken;
  owesValue = false;
  const type = load<u8>(KEY + 1);
  if (first === OPEN_BRACE && (type === LOWER_A || type === LOWER_K)) {
    putOpener(type === LOWER_A ? OPEN_BRACKET : OPEN_BRACE);
    return type === LOWER_A ? Role.ArrayValue : Role.MapValue;
  }
  return type === LOWER_I && (isDigit(second) || second === DASH) ? Role.Unquoted : Role.Copied;
}

/** Writes what comes before a value that starts with `first`. For a string, `second` is the next byte, and else 0. */
export function beginValue(parent: Role, first: u32, second: u32): Role {
  const isObject = first === OPEN_BRACE;
  const isList = first === OPEN_BRACKET;
  switch (parent) {
    case Role.Document:
      return inDocument(first);
    case Role.ResourceList:
      cutContext(documentContext);
      resourceHasList = false;
      return isObject ? Role.ResourceLogs : Role.Broken;
    case Role.ResourceLogs:
      if (isObject && resourceHasList) return lateMember();
      resourceHasList = resourceHasList || isList;
      resourceContext = contextLength();
      return isObject ? Role.Resource : isList ? Role.ScopeList : Role.Skipped;
    case Role.Resource:
      return isList && keyStartsWith(WORD_ATTRIBUTES) ? Role.PairList : Role.Skipped;
    case Role.ScopeList:
      cutContext(resourceContext);
      return isObject ? Role.ScopeLogs : Role.Broken;
    case Role.ScopeLogs:
      return isObject ? member() : isList ? Role.RecordList : Role.Skipped;
    case Role.RecordList:
      if (!isObject || (!isOpenTelemetry && contextLength() === 0)) return wholeRecord();
      startRecordWithContext();
      return Role.Record;
    case Role.Record:
      return isOpenTelemetry ? inLogRecord(first, second) : member();
    case Role.PairList:
      return isObject ? Role.Pair : Role.Broken;
    case Role.Pair:
      return inPair(first);
    case Role.TypedValue:
      return inTypedValue(first, second);
    case Role.ArrayValue:
      return isList ? Role.ValueList : Role.Skipped;
    case Role.MapValue:
      return isList ? Role.PairList : Role.Skipped;
    case Role.ValueList:
      separate();
      return typedValue(first);
    default:
      owesValue = false;
      if (!isObject) return Role.Broken;
      if (listKeyLength === 0) return wholeRecord();
      startDocument();
      return Role.Document;
  }
}

/** Writes what comes after a value. */
export function endValue(role: Role): void {
  if (role === Role.PairKey) {
    put(COLON);
    owesValue = true;
  } else if (role === Role.Pair || role === Role.TypedValue) {
    if (owesValue) putText('null');
    owesValue = false;
  } else if (role === Role.ArrayValue || role === Role.MapValue) {
    putCloser(role === Role.ArrayValue ? CLOSE_BRACKET : CLOSE_BRACE);
  } else if (role === Role.WholeRecord || role === Role.Late) {
    if (role === Role.Late) putText(LATE_MARK);
    endRecord();
  } else if (role === Role.Record || role === Role.Document) {
    // A document without the list is a record itself.
    if (isUndecided) startRecordWithContext();
    if (!inRecord) return;
    put(CLOSE_BRACE);
    endRecord();
  }
}
