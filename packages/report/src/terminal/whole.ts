/** Past this length, digits are data and no longer one value that someone reads. */
const MAX_WHOLE_LENGTH = 64;

const MONTHS_AND_DAYS = 'jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mon|tue|wed|thu|fri|sat|sun';
const WORDS_OF_TIMES = new RegExp(`\\b(?:(?:${MONTHS_AND_DAYS})[a-z]{0,6}|[a-z]{1,3}t|utc|[ap]m)\\b`, 'gi');
/** Numbers with or without a unit, IPv4 addresses with a port or a prefix, and times once their words are gone. */
const FIGURES = /^[-+[ ,.]*\d[-+\d:/.,[\] TZe]*(?:[a-zµ%]{1,3})?$/i;
const HEX_NUMBER = /^0x[\da-f]+$/i;
const IPV6 = /^\[?[\da-f]*:[\da-f]*:[\da-f:.]*(?:%[\w.-]+)?\]?(?:[:/]\d+)?$/i;

/** Whether text is a time, a number or an address. A part of one says nothing, or reads as another. */
export function mustStayWhole(text: string): boolean {
  if (text.length > MAX_WHOLE_LENGTH) return false;
  return FIGURES.test(text.replace(WORDS_OF_TIMES, '')) || IPV6.test(text) || HEX_NUMBER.test(text);
}
