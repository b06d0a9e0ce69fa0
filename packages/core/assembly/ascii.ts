export const TAB: u8 = 0x09;
export const LINE_FEED: u8 = 0x0a;
export const VERTICAL_TAB: u8 = 0x0b;
export const FORM_FEED: u8 = 0x0c;
export const CARRIAGE_RETURN: u8 = 0x0d;
export const ESCAPE: u8 = 0x1b;
export const SPACE: u8 = 0x20;
export const QUOTE: u8 = 0x22;
export const PERCENT: u8 = 0x25;
export const AMPERSAND: u8 = 0x26;
export const APOSTROPHE: u8 = 0x27;
export const OPEN_PAREN: u8 = 0x28;
export const CLOSE_PAREN: u8 = 0x29;
export const ASTERISK: u8 = 0x2a;
export const PLUS: u8 = 0x2b;
export const COMMA: u8 = 0x2c;
export const DASH: u8 = 0x2d;
export const DOT: u8 = 0x2e;
export const SLASH: u8 = 0x2f;
export const ZERO: u8 = 0x30;
export const NINE: u8 = 0x39;
export const COLON: u8 = 0x3a;
export const SEMICOLON: u8 = 0x3b;
export const EQUALS: u8 = 0x3d;
export const GREATER: u8 = 0x3e;
export const QUESTION_MARK: u8 = 0x3f;
export const AT_SIGN: u8 = 0x40;
export const UPPER_A: u8 = 0x41;
export const UPPER_K: u8 = 0x4b;
export const UPPER_T: u8 = 0x54;
export const UPPER_U: u8 = 0x55;
export const UPPER_Z: u8 = 0x5a;
export const OPEN_BRACKET: u8 = 0x5b;
export const BACKSLASH: u8 = 0x5c;
export const CLOSE_BRACKET: u8 = 0x5d;
export const UNDERSCORE: u8 = 0x5f;
export const LOWER_A: u8 = 0x61;
export const LOWER_E: u8 = 0x65;
export const LOWER_M: u8 = 0x6d;
export const LOWER_N: u8 = 0x6e;
export const LOWER_T: u8 = 0x74;
export const LOWER_U: u8 = 0x75;
export const OPEN_BRACE: u8 = 0x7b;
export const PIPE: u8 = 0x7c;
export const CLOSE_BRACE: u8 = 0x7d;

/** Bytes from here on are parts of characters beyond ASCII. */
export const HIGH: u8 = 0x80;

/** The bit that makes a letter lower case. */
export const CASE_BIT: u8 = 0x20;

export function isDigit(byte: u32): bool {
  return byte - ZERO < 10;
}

export function isSign(byte: u32): bool {
  return byte === PLUS || byte === DASH;
}

export function isUpper(byte: u32): bool {
  return byte - UPPER_A < 26;
}

export function isLetter(byte: u32): bool {
  return (byte | CASE_BIT) - LOWER_A < 26;
}

export function isHex(byte: u32): bool {
  return isDigit(byte) || (byte | CASE_BIT) - LOWER_A < 6;
}

export function isWordByte(byte: u32): bool {
  return isLetter(byte) || isDigit(byte) || byte === UNDERSCORE;
}

/** Up to eight characters as one little-endian load reads them. */
export function packed(text: string): u64 {
  let word: u64 = 0;
  for (let index = 0; index < text.length; index++) word |= u64(text.charCodeAt(index)) << (index * 8);
  return word;
}
