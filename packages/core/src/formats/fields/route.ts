const NUMBER = String.raw`\d+`;
const UUID = '[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}';
// A short hash needs both a digit and a letter, so that `deadbeef` and `facade` stay words.
const HASH = String.raw`[0-9a-f]{16,}|(?=[a-f]*\d)[0-9a-f]{7,15}`;
const ULID = '[0-7][0-9a-hjkmnp-tv-z]{25}';
const IDENTIFIER_SEGMENT = new RegExp(`(?<=/)(?:${NUMBER}|${UUID}|${HASH}|${ULID})(?=/|$)`, 'gi');

/** The path with each identifier segment replaced by `:id`. Some logs leave the query in what they call the path. */
export function toRoute(path: string): string {
  return path.split('?', 1)[0].replace(IDENTIFIER_SEGMENT, ':id');
}
