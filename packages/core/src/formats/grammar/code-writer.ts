import { entryOf } from '../../base/collections.ts';
import type { Kernel } from '../../kernel/kernel.ts';
import * as layout from '../../kernel/layout.ts';
import { type Step, writeSteps } from '../../kernel/steps.ts';
import { type Code, call, constant, get, type Label, load8, loadVector } from '../../kernel/wasm.ts';
import type { Captures } from './captures.ts';
import { type CharSet, groupsOf } from './char-class.ts';
import { AT, CURSOR, Frame } from './frame.ts';

/** The kernel's functions that the code may call. Most take a step for their settings, a place and a cursor. */
export const READERS = [
  'endOfRun',
  'firstPlace',
  'lastPlace',
  'dropCursor',
  'readText',
  'readQuoted',
  'readRequest',
  'readStatus',
  'readCount',
  'readDecimal',
  'readStamp',
  'readLevel',
  'readLevelWord',
  'skipToMessage',
  'readJsonString',
  'readJsonValue',
  'readJsonObject',
  'readPairs',
] as const;
type Reader = (typeof READERS)[number];

/** What the code of any element is written with: the current function, the columns, and the kernel's readers and data. */
export class CodeWriter {
  /** Set by the tokens whose readers look for stops. */
  usesStops = false;
  frame = new Frame();
  readonly #addresses = new Map<string, number>();

  constructor(
    readonly kernel: Kernel,
    readonly captures: Captures,
  ) {}

  /** Has the kernel read from AT on, and puts the end in a local. */
  read(reader: Reader, settings: Step, misfit: Label, end = AT): Code {
    return this.frame.take(end, this.call(reader, settings, get(AT), get(CURSOR)), misfit);
  }

  /** The address of a class. */
  chars(set: CharSet): number {
    return entryOf(this.#addresses, `${set}`, () => {
      const bits = this.kernel.allocate(16);
      for (const half of [0, 1]) bits.writeBigUInt64LE(BigInt.asUintN(64, set >> BigInt(64 * half)), 8 * half);
      return this.kernel.call.createCharClass(bits.byteOffset, groupsOf(set));
    });
  }

  /** For a byte beyond ASCII, whether the set has any such character. */
  mayHave(set: CharSet, byte: Code): Code {
    return load8(byte, this.chars(set) + layout.CHAR_CLASS_TABLE);
  }

  /** A vector of these bytes, repeated to fill it. It is loaded, as V8 would build a constant one anew each time. */
  vector(bytes: number | number[]): Code {
    const allocate = () => this.kernel.allocate(16).fill(typeof bytes === 'number' ? bytes : Uint8Array.from(bytes));
    return loadVector(constant(entryOf(this.#addresses, `vector ${bytes}`, () => allocate().byteOffset)));
  }

  protected call(reader: Reader, settings: Step, first: Code, second: Code): Code {
    return call(READERS.indexOf(reader), constant(writeSteps(this.kernel, [settings])), first, second);
  }
}
