export const MASK = '<*>';
/** What a statement says is told by its start; and all the patterns below stay quick on this much. */
const MAX_CHARACTERS = 500;

const WEEKDAY = '(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)(?:s?day|nesday|rsday|urday)?';
const MONTH = '(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)(?:r?uary|ch|il|e|y|ust|t?ember|ober)?';
const SUFFIXES =
  'com|org|net|io|dev|edu|gov|info|biz|local|internal|lan|example|svc|[a-z]{2}|json|ya?ml|xml|conf|txt|log|csv|html|php|jar|exe|dll|pdf|png|jpg|css';

const STATEMENT_KEY = String.raw`\b(?:msg|message|err|error|reason|event)`;

/** An apostrophe inside a word is no quote. */
const QUOTED = /(?<![\w\\])(?:"(?:[^"\\]|\\.)*"|'[^']*'|`[^`']*[`'])(?!\w)/g;
/** Each of these tests one place: the start of a quoted text. */
const JSON_KEY = /(?<=[{,] ?)"[A-Za-z_@][\w.-]*" ?:/y;
const STATEMENT = new RegExp(`(?<=${STATEMENT_KEY}(?:=|" ?: ?))"`, 'y');

/** Its method, its path, and its protocol if it has one. */
const REQUEST_LINE = /"(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS) (\/[^ "?]*)[^ "]*( HTTP\/[\d.]+)?"/;
/** A segment of a path that is an id, a file's name or escaped text. */
const VARIABLE_SEGMENT = /(?<=\/)(?:[^/]*[^A-Za-z_/-][^/]*|[a-f]{8,}(?![^/]))/g;

/** Each finds variable parts outside quotes, in this order. A quick `sign` spares it the texts in which it can find none. */
const VARIABLES: [variable: RegExp, sign?: RegExp][] = [
  // URLs and mail addresses
  [/\b[a-z\d][a-z\d+]{0,15}:\/\/\S*[^\s.,;:)\]]|(?<![\w.+-])[\w.+-]+@[\w.-]*\w/gi, /@|:\/\//],
  // Paths: absolute, relative and Windows
  [
    /(?<![\w>])(?:~|\.\.?|[A-Za-z]:|\\)?[/\\](?:[^\s,;()[\]]*[^\s,;:.()[\]]|(?= |$))|(?<![\w.-])[\w.-]+(?:\/[\w.@-]+){2,}\/?/g,
    /[/\\]/,
  ],
  // The words of dates
  [
    new RegExp(
      String.raw`\b(?:${WEEKDAY},? )?(?:\d\d?[ /-])?${MONTH}\b[ /-] ?\d+|\b${WEEKDAY}(?=,? \d)|(?<=\d )(?:[AP]M|UTC|GMT|[A-Z]{1,2}[SDE]T)\b(?!=)`,
      'g',
    ),
  ],
  // Sizes, whose unit changes with the amount
  [/(?<![\w.])\d[\d.,]* ?(?:[KMGT]i?B|kB|B)\b/g, /B/],
  // IPv6 and hardware addresses
  [/(?<![\w:])(?=[\da-f]*:[\da-f]*:)[\da-f:]{2,}[\da-f](?![\w:])/gi, /:/],
  // The value of any key=value, with the brackets that it opens
  [new RegExp(String.raw`(?<=\w=)(?!"(?<=${STATEMENT_KEY}="))(?:[([{][^\s,;)\]}]*[)\]}]?|[^\s,;)\]}])+`, 'g'), /=/],
  // Any word with a digit: numbers, ids, addresses, times, durations. A row of dots parts a label from its value.
  [/(?<![\p{L}\d_.$%#+-])(?=(?:[\p{L}_$%#+-]|\.(?!\.))*\d)[\p{L}\d_.$%#+-]*[\p{L}\d_%]|(?<=\.\.)-?\d[\w.]*\b/gu, /\d/],
  // Host and file names, and long runs of hex letters
  [
    new RegExp(
      String.raw`(?<![\w.-])(?:(?:[a-z][a-z_-]*\.){2,}[a-z]+|[\w.-]+\.(?:${SUFFIXES})|localhost|[a-f]{8,})(?![\w(-]|\.\w)`,
      'g',
    ),
  ],
  // User names, where system logs put them
  [
    /(?<=\b[Uu]ser )(?!(?:is|was|has|not|does|from|to|and|or|for|in|with|logged|name|unknown|auth\w*|request\w*)\b)\w[\w.-]*(?= (?:from|by|logged|not)\b| ?[([]|$)|(?<=\b(?:password|publickey|none|pam) for )\w[\w.-]*(?= from\b)/g,
    /ser | for /,
  ],
];

/** Neighbouring masks are one value, such as a date and its time, or a list of any length. */
const MASK_RUN = /<\*>(?:[ ,:/@.+-]{0,2}<\*>)+/g;

/** A key of JSON is no value, and a statement that another program has quoted is the message itself. */
function maskQuoted(quoted: string, at: number, text: string): string {
  JSON_KEY.lastIndex = STATEMENT.lastIndex = at;
  return JSON_KEY.test(text) || STATEMENT.test(text) ? quoted : MASK;
}

function mask(text: string): string {
  let masked = text.replace(QUOTED, maskQuoted);
  for (const [variable, sign] of VARIABLES) if (!sign || sign.test(masked)) masked = masked.replace(variable, MASK);
  return masked.replace(MASK_RUN, MASK);
}

/** A message's skeleton with its variable parts masked. It depends on nothing else, so patterns merge. */
export function toPattern(skeleton: string): string {
  const head = skeleton
    .slice(0, MAX_CHARACTERS)
    .replace(/\s{2,}|[^\S ]/g, ' ')
    .trim();
  const request = REQUEST_LINE.exec(head);
  if (!request) return mask(head);
  const [line, method, path, protocol] = request;
  const route = path.replace(VARIABLE_SEGMENT, MASK).replace(MASK_RUN, MASK);
  const [before, after] = [head.slice(0, request.index), head.slice(request.index + line.length)];
  return `${mask(before)}"${method} ${route}${protocol ? ` HTTP/${MASK}` : ''}"${mask(after)}`;
}
