import { joinLines, MAKERS, TRACE_LINES } from '../../../../packages/core/test/support/lines.ts';
import { mutate } from '../../../../packages/core/test/support/random.ts';

export const FORMATS = ['combined', 'minimal', 'ndjson', 'text', 'syslog', 'csv', 'w3c', 'docker', 'cri'];

const HEADERS = { csv: ['ts;a;a.b;msg'], w3c: [`#Fields: ${MAKERS.w3c.spec.columns.join(' ')}`] };
/** Lines that make a place hard to judge without what is above it. */
const TRICKY = {
  csv: ['1;2;"open', 'shut";4', '1;2;3;"x', 'y"', '"";"'],
  w3c: ['#Fields: date time c-ip a b c d e', ...HEADERS.w3c, '#Date: x'],
};

/** 600 lines, some of them damaged. */
export function trickyLog(random, format) {
  const lines = random.times(600, () => {
    const line = random.chance(0.2) ? random.pick(TRICKY[format] ?? TRACE_LINES) : MAKERS[format].line(random);
    return random.chance(0.1) ? mutate(random, line) : line;
  });
  return joinLines(random, [...(HEADERS[format] ?? []), ...lines]);
}
