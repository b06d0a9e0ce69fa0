// A class of characters. The host's form of it is in src/formats/grammar/char-class.ts.
import { CHAR_CLASS_TABLE, LINE_SEPARATORS, OTHER_CHARACTERS, UNICODE_SPACES } from '../src/kernel/layout';
import { HIGH } from './ascii';
import { allocateZeroed, byteAt, FAILED, repeated, VECTOR } from './bytes';

const BIT_OF_NIBBLE = memory.data<u8>([1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0], 16);

/** Which of the three groups beyond ASCII the character at `at` is in. */
export function groupAt(at: usize): i32 {
  const lead = byteAt(at);
  if (lead === 0xc2) return byteAt(at + 1) === 0xa0 ? UNICODE_SPACES : OTHER_CHARACTERS;
  if ((lead & 0xf0) !== 0xe0) return OTHER_CHARACTERS;
  const code = ((lead & 0x0f) << 12) | ((byteAt(at + 1) & 0x3f) << 6) | (byteAt(at + 2) & 0x3f);
  if (code - 0x2028 < 2) return LINE_SEPARATORS;
  const isSpace =
    code - 0x2000 < 11 || code === 0x1680 || code === 0x202f || code === 0x205f || code === 0x3000 || code === 0xfeff;
  return isSpace ? UNICODE_SPACES : OTHER_CHARACTERS;
}

@unmanaged
export class CharClass {
  /** For each low half of an ASCII byte, a bit for each high half with which it is a member. */
  nibbles: v128;
  groups: i32;
  // A byte for each byte follows, at CHAR_CLASS_TABLE.

  /** For a byte beyond ASCII, whether any such character is a member. */
  mayHave(byte: u32): bool {
    return load<bool>(changetype<usize>(this) + byte, CHAR_CLASS_TABLE);
  }

  /** A bit for each of the 16 bytes that is an ASCII member. */
  membersIn(text: v128): i32 {
    const low = i8x16.swizzle(this.nibbles, v128.and(text, repeated(15)));
    const high = i8x16.swizzle(v128.load(BIT_OF_NIBBLE), v128.and(i16x8.shr_u(text, 4), repeated(15)));
    return i8x16.bitmask(i8x16.eq(v128.and(low, high), repeated(0))) ^ 0xffff;
  }

  /** The end of a run of members, before `limit`. FAILED at a space that the class treats unlike other characters. */
  skip(at: usize, limit: usize): usize {
    while (at < limit) {
      const count = usize(ctz(~this.membersIn(v128.load(at))));
      at += count;
      if (count === VECTOR) continue;
      for (; at < limit && byteAt(at) >= HIGH; at++) {
        const takesOthers = (this.groups & OTHER_CHARACTERS) !== 0;
        if (((this.groups & groupAt(at)) !== 0) !== takesOthers) return FAILED;
        if (!takesOthers) return at;
      }
      if (!this.mayHave(byteAt(at))) break;
    }
    return min(at, limit);
  }
}

/** `ascii` has a bit for each byte below 128. */
export function createCharClass(ascii: usize, groups: i32): CharClass {
  const address = allocateZeroed(CHAR_CLASS_TABLE + 256);
  for (let byte: usize = 0; byte < 256; byte++) {
    const isMember = byte < HIGH ? ((byteAt(ascii + byte / 8) >> u32(byte % 8)) & 1) !== 0 : groups !== 0;
    store<bool>(address + CHAR_CLASS_TABLE + byte, isMember);
    if (isMember && byte < HIGH)
      store<u8>(address + (byte & 15), byteAt(address + (byte & 15)) | (1 << u32(byte >> 4)));
  }
  const chars = changetype<CharClass>(address);
  chars.groups = groups;
  return chars;
}
