import { describeError, usageError } from '../base/errors.ts';
import { looksLikeSubnet, parseSubnet } from './subnet.ts';

const QUOTED = /^(['"])(.*?)\1(?:\s+#.*)?$/;
const COMMENT = /(?:^|\s)#(?:\s.*)?$|^#.*/;
/** Published block lists put a remark after the address, behind either sign. */
const ADDRESS_WITH_REMARK = /^((?:\d+\.){3}\d+(?:\/\d+)?|[\da-f]*:[\da-f]*:[\da-f:.]*(?:\/\d+)?)\s*[#;]/i;

function parseLine(line: string): { text: string; isQuoted: boolean } {
  const quoted = QUOTED.exec(line);
  if (quoted) return { text: quoted[2], isQuoted: true };
  const text = ADDRESS_WITH_REMARK.exec(line)?.[1] ?? line.replace(COMMENT, '').trimEnd();
  if (/[\0\ufffd]/.test(text)) throw usageError('This is not text in UTF-8 or UTF-16.');
  return { text, isQuoted: false };
}

/** The members of a list that has one a line. `path` is for errors. */
export function parseList(content: string, path: string): { text: string; isQuoted: boolean }[] {
  return content.split(/\r\n?|\n/).flatMap((line, index) => {
    try {
      const member = parseLine(line.trim());
      if (looksLikeSubnet(member.text)) parseSubnet(member.text);
      return member.text === '' && !member.isQuoted ? [] : member;
    } catch (error) {
      throw usageError(`${path}: line ${index + 1}: ${describeError(error)}`);
    }
  });
}
