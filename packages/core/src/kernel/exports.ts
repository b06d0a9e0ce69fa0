type Address = number;

/** What assembly/index.ts exports. Each function is described where it is written. */
export interface KernelExports {
  allocate(size: number): Address;
  free(start: Address): void;
  reserve(length: number): Address;

  createStep(kind: number, flags: number, lowest: Address, highest: Address, prefixLength: number): Address;
  setStepValue(step: Address, stop: number, min: number, max: number, chars: Address, data: Address): void;
  setStepColumns(step: Address, column: Address, secondColumn: Address, thirdColumn: Address): void;
  setStepLinks(step: Address, next: Address, otherwise: Address): void;
  createCharClass(ascii: Address, groups: number): Address;
  createFormat(steps: Address, flags: number, columns: Address, start: Address, fallback: Address): Address;
  setInner(wrapper: Address, inner: Address, held: Address, streams: Address, partials: Address): void;
  addLevelSpelling(start: Address, length: number): void;

  createKeyNode(): Address;
  addKeyEdge(parent: Address, text: Address, length: number, child: Address): void;
  addKeyTarget(node: Address, column: Address, rank: number, takesObjects: boolean): void;
  createShapes(keys: Address): Address;
  readEmbedded(texts: Address, rows: number, keys: Address, unsureRows: Address): number;

  addStampName(start: Address): void;
  createStamps(reader: number): Address;
  wantsClock(): number;
  describeStamp(length: number, time: number, flags: number): void;
  describeClockPart(part: number, start: number, digits: number): void;

  scanRecords(format: Address, start: Address, end: Address, lines: Address, texts: Address): number;
  batchEnd(): Address;
  pickRecords(rows: number, picked: Address): number;
  countOfTag(tag: number): number;
  otherTags(): number;
  sawHighBytes(): number;
  useCleanLines(rows: number): void;

  markIntegers(column: Address, rows: number, rankBits: number): number;
  toNumbers(column: Address, rows: number, point: number, numbers: Address, leftRows: Address): number;
  toTimes(
    stamps: Address,
    column: Address,
    rows: number,
    times: Address,
    isWallTime: Address,
    leftRows: Address,
  ): number;
  dropWhereDated(stamps: Address, outer: Address, inner: Address, rows: number): void;
  unescapeColumn(column: Address, rows: number): void;

  fillColumn(column: Address, from: Address, rows: number, rankBits: number, winsTies: boolean): void;
  fillNulls(column: Address, from: Address, rows: number): void;
  pickRows(column: Address, rows: number, mask: number, wanted: number, picked: Address): number;
  countUp(list: Address, count: number, first: number): void;
  gather(from: Address, picked: Address, count: number, to: Address): void;
  scatter(results: Address, ids: Address, picked: Address, count: number, column: Address): void;
  clearColumn(column: Address, rows: number): void;
  copyColumn(from: Address, rows: number, to: Address): void;
  combinedTags(column: Address, rows: number): number;
  countByte(start: Address, end: Address, byte: number): number;
  totalLength(column: Address, rows: number): number;
  cutParts(column: Address, rows: number, rankBits: number, part: number, to: Address): void;
  cutParameters(column: Address, rows: number, rankBits: number, name: Address, length: number): void;
  printIntegers(numbers: Address, rows: number, column: Address, leftRows: Address): number;
  chooseSpans(choices: Address, rows: number, whenOne: Address, otherwise: Address, column: Address): void;
  readColumn(format: Address, texts: Address, rows: number, marks: Address, unsureRows: Address): number;
  appendColumn(column: Address, other: Address, glue: number, rows: number, to: Address): void;
  markNumbers(numbers: Address, rows: number, value: number, sides: number, marks: Address): void;
  pickMarked(marks: Address, rows: number, picked: Address): number;
  markEqual(column: Address, rows: number, text: Address, length: number, marks: Address): void;
  markContaining(column: Address, rows: number, text: Address, length: number, marks: Address): void;
  markResembling(column: Address, rows: number, text: Address, length: number, marks: Address): void;
  floatsAsKeys(floats: Address, rows: number, column: Address): void;
  joinKeys(columns: Address, columnCount: number, rows: number, to: Address, joined: Address): Address;
  splitKeys(start: Address, rows: number, column: Address): void;
  writeRows(
    columns: Address,
    columnCount: number,
    glue: Address,
    asJson: boolean,
    rows: number,
    to: Address,
    ends: Address,
  ): void;

  countRows(states: Address, groupCount: number, groups: Address, rows: number): void;
  countValues(states: Address, groups: Address, rows: number, column: Address): void;
  sumNumbers(states: Address, groups: Address, rows: number, numbers: Address): void;
  largest(rows: number, numbers: Address, sign: number): number;
  keepLargest(states: Address, groups: Address, rows: number, numbers: Address, sign: number): void;
  gatherWords(states: Address, width: number, groups: Address, rows: number, to: Address): void;
  mergeCounts(states: Address, groups: Address, rows: number, counts: Address): void;
  mergeSums(states: Address, groups: Address, rows: number, sums: Address): void;
  mergeBits(words: Address, groups: Address, rows: number, bits: Address): void;
  holdNumbers(heads: Address, values: Address, count: number, groups: Address, rows: number, numbers: Address): number;
  gatherHeld(heads: Address, values: Address, groups: Address, rows: number, to: Address): number;
  mergeHeld(heads: Address, values: Address, count: number, groups: Address, gathered: Address, added: number): number;
  markLiterals(words: Address, groups: Address, rows: number, column: Address, bit: number): void;

  pickCodes(column: Address, rows: number, least: number, most: number, picked: Address): number;
  combineHashes(first: Address, second: Address, ids: Address, rows: number, to: Address): void;
  raiseRegisters(registers: Address, shift: number, mask: number, hashes: Address, column: Address, rows: number): void;
  hashSpans(column: Address, rows: number, hashes: Address): void;
  createDictionary(): Address;
  clearDictionary(dictionary: Address, keepBuckets: boolean): void;
  dictionaryBytes(dictionary: Address): number;
  intern(dictionary: Address, column: Address, rows: number, ids: Address): number;
  lookUp(dictionary: Address, ids: Address, rows: number, column: Address): void;
}
