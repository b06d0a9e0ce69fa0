// Tells an object that only holds records from a record that has a list.
import { isOpenTelemetryKey } from '../../io/unwrap-json.ts';
import { parseDocument } from '../grammar/json.ts';
import { endOfValue } from '../json-value.ts';
import { isRecord } from '../parsed.ts';

interface Member {
  key: string;
  /** Where its value starts. */
  start: number;
}

const BEFORE_VALUE = /\s*[{,]\s*"((?:[^"\\]|\\.)*)"\s*:\s*/y;
const LIST_OF_OBJECTS = /\[\s*(?=[{\]])/y;
/** The unwrapper compares a short key, as it is written. */
const PLAIN_KEY = /^[\w.@$-]{1,60}$/;
/** The unwrapper takes a document with much more before its list as a record. */
const MAX_BEFORE_LIST = 8 * 1024;

const DOCUMENTS_COMPARED = 20;

const USUAL_LISTS = ['Records', 'records', 'Events', 'events', 'logEvents'];
/** What the cloud services put beside those. */
const OF_ENVELOPE =
  /^(?:next\w*(?:Token|Link)|searchedLogStreams|ResponseMetadata|messageType|owner|logGroup|logStream|subscriptionFilters|policyLevel)$/i;
const PAGE_LIST = /^(?:data|results?|items|value|logs?|entries|messages|hits|rows|list|content|events|records)$/i;
/** What other services put beside a page of results. */
const OF_PAGE =
  /^(?:next|prev|total|has_?more|@odata)|(?:token|cursor|count)$|^(?:page|paging|pagination|per_?page|page_?size|offset|limit|_?links|meta|metadata|kind|etag|apiVersion|version|success|ok|status)$/i;

export const isKeyOfEnvelope = (key: string) => OF_ENVELOPE.test(key) || OF_PAGE.test(key);

function matchAt(pattern: RegExp, text: string, start: number): RegExpExecArray | null {
  pattern.lastIndex = start;
  return pattern.exec(text);
}

/** The members of the object at `start` as far as the text goes, and where the last one ends, or -1. */
function membersOf(text: string, start: number): { members: Member[]; end: number } {
  const members: Member[] = [];
  let end = start;
  while (end !== -1) {
    const match = matchAt(BEFORE_VALUE, text, end);
    if (!match) break;
    members.push({ key: match[1], start: end + match[0].length });
    end = endOfValue(text, end + match[0].length);
  }
  return { members, end };
}

function startsWithTimedItem(text: string, { start }: Member): boolean {
  const first = start + (matchAt(LIST_OF_OBJECTS, text, start)?.[0].length ?? 0);
  const item = parseDocument(text.slice(first, Math.max(first, endOfValue(text, first))));
  return isRecord(item) && Object.keys(item).some((key) => /time|^date|^ts$|^@t$|_at$/i.test(key));
}

/** Whether one of the next documents shows that the list belongs to ordinary records, of which the first had little else. */
function hasRecordWith(listKey: string, text: string): boolean {
  return text
    .split(/\n(?=\{)/, DOCUMENTS_COMPARED)
    .slice(1)
    .some((document) => {
      const keys = membersOf(document, 0).members.map(({ key }) => key);
      return keys.includes(listKey) && keys.some((key) => key !== listKey && !OF_ENVELOPE.test(key));
    });
}

/**
 * The key of the list that holds the records, if the text starts with an object that is only their envelope. With
 * `isNamed`, the user has said that it is one.
 */
export function findListKey(text: string, isNamed: boolean): string | undefined {
  const start = /^\s*(?:\[\s*)?(?=\{)/.exec(text)?.[0].length;
  if (start === undefined || !text.slice(start, start + MAX_BEFORE_LIST).includes('[')) return undefined;
  const { members, end } = membersOf(text, start);
  const lists = members.filter(
    (member) =>
      member.start - start < MAX_BEFORE_LIST &&
      PLAIN_KEY.test(member.key) &&
      matchAt(LIST_OF_OBJECTS, text, member.start),
  );
  const isAlone = !text.slice(0, start).includes('[') && (end === -1 || /^\s*\}?\s*$/.test(text.slice(end)));
  const holdsRecords = (list: Member) => {
    const others = members.filter((member) => member !== list).map(({ key }) => key);
    if (isOpenTelemetryKey(list.key)) return true;
    if (USUAL_LISTS.includes(list.key) && others.every((key) => OF_ENVELOPE.test(key)))
      return !hasRecordWith(list.key, text);
    const isOfPage = (key: string) => PAGE_LIST.test(list.key) && isKeyOfEnvelope(key);
    return isAlone && others.every(isOfPage) && startsWithTimedItem(text, list);
  };
  const named = isNamed ? (lists.find(({ key }) => USUAL_LISTS.includes(key)) ?? lists.at(0)) : undefined;
  return (lists.find(holdsRecords) ?? named)?.key;
}
