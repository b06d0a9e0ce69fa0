// Cisco's devices name each message, with syslog's severity in the name: `%LINK-3-UPDOWN:`.
import { syslogLevel } from '../fields/level.ts';
import { ahead, exactly, field, optional, type Part, run } from './elements.ts';

const MNEMONIC = /^[^%]{0,160}%[A-Z\d_]+-(?:[A-Z]\w*-)?[0-7]-\w+ ?:/;

export const showsMnemonics = (lines: string[]) =>
  lines.filter((line) => line.includes('%') && MNEMONIC.test(line)).length * 4 > lines.length;

/** From the start of a line. It takes no text. */
export function mnemonic(): Part {
  const facility = [run(/[A-Z\d_]/), '-', optional(exactly(1, /[A-Z]/), run(/\w/, 0), '-')];
  const severity = field('cisco_severity', exactly(1, /[0-7]/));
  return ahead(optional(run(/[^%\n]/, 0, 160), '%', facility, severity, '-', run(/\w/), optional(' '), ':'));
}

export const MNEMONIC_LEVEL = { key: 'cisco_severity', convert: syslogLevel };
