// What the first bytes show of an archive.

/** A tar header, which is also more than the name of a zip's first member needs. */
export const SIGNATURE_BYTES = 512;

/** A first member, an empty archive, or the mark of one that may be split. */
const ZIP = /^PK(?:\cC\cD|\cE\cF|\cG\cH|00PK\cC\cD)/;
/** The second is the oldest form, which has only its octal numbers and its checksum to show. */
const TAR = /^[^\0](?:.{256}ustar(?:\0| {2}\0)|.{99}[ 0-7\0]{48}[ 0-7]{5}[0-7]\0 )/s;

/** Files that are zip archives inside, by their first member. Its name starts at byte 30. */
const DOCUMENTS: [start: RegExp, what: string][] = [
  [
    /^PK\cC\cD.{26}(?:\[Content_Types\]\.xml|(?:\w+\/)?_rels\/|docProps\/|mimetypeapplication\/|xl\/(?:work|theme|draw|comments|tables)|word\/\w+\.xml)/s,
    'an office document, not a log; save it as CSV or as text',
  ],
  [/^PK\cC\cD.{26}META-INF\//s, 'a Java archive, not a log'],
];

const startOf = (head: Buffer) => head.toString('latin1', 0, SIGNATURE_BYTES);

export function zippedDocumentOf(head: Buffer): string | undefined {
  const start = startOf(head);
  return ZIP.test(start) ? DOCUMENTS.find(([signature]) => signature.test(start))?.[1] : undefined;
}

export function archiveKindOf(head: Buffer): 'tar' | 'zip' | undefined {
  // Both have some, so text is turned away at once.
  if (!head.subarray(0, SIGNATURE_BYTES).includes(0)) return undefined;
  const start = startOf(head);
  if (TAR.test(start)) return 'tar';
  return ZIP.test(start) && !zippedDocumentOf(head) ? 'zip' : undefined;
}
