import { type Row, setKey, type Value } from '../../base/value.ts';
import { isRecord, type Parsed, rejectAt } from '../parsed.ts';

/** The reference parser's progress through one record. */
export class Match {
  /** The values kept so far. One without a key is a record of its own keys. Going back shortens the list. */
  readonly kept: ([key: string, value: Value] | [key: undefined, value: Row])[] = [];
  /** The furthest place at which something did not fit. */
  failedAt = -1;
  expected = '';
  /** What a token says of a text that is no record, if it knows more than where that fails. */
  #verdict: Parsed | undefined;

  constructor(readonly text: string) {}

  keep(key: string | undefined, value: Value): void {
    if (key) this.kept.push([key, value]);
  }

  /** Takes what a token made of the text up to `end`. Returns the end, or -1 if that is no record. */
  take(parsed: Parsed, end: number): number {
    if (isRecord(parsed)) this.kept.push([undefined, parsed]);
    else this.#verdict = parsed;
    return isRecord(parsed) ? end : -1;
  }

  fail(at: number, expected: string): -1 {
    if (at >= this.failedAt) {
      this.failedAt = at;
      this.expected = expected;
    }
    return -1;
  }

  toRecord(): Row {
    const record: Row = {};
    const put = (key: string, value: Value) => {
      if (value !== null || !Object.hasOwn(record, key)) setKey(record, key, value);
    };
    for (const [key, value] of this.kept) {
      if (key !== undefined) put(key, value);
      else for (const own of Object.keys(value)) put(own, value[own]);
    }
    return record;
  }

  toFailure(): Parsed {
    return this.#verdict ?? rejectAt(this.text, this.failedAt, this.expected);
  }
}
