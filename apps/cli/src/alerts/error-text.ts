import { unescape as fromUrl } from 'node:querystring';
import { harmless } from '@ripsaw/report';

const MAX_BYTES = 4096;
const MAX_CHARACTERS = 200;
/** A shorter piece of a URL, such as `api`, is too common to hide on its own. */
const PIECE = /[\p{L}\p{N}]{4,}/gu;

/** In lower case. An error page may escape the URL in any way, which leaves its runs of letters and digits whole. */
export function secretsOf({ hostname, pathname, searchParams, username, password }: URL): string[] {
  const login = Buffer.from(fromUrl(`${username}:${password}`)).toString('base64');
  const parts = [pathname, username, password, ...[...searchParams].map(([name, value]) => value || name)];
  const pieces = [...parts, ...parts.map((part) => fromUrl(part))].flatMap((part) => [
    part,
    ...(part.match(PIECE) ?? []),
  ]);
  return [hostname, login, ...pieces].filter((secret) => secret.length > 2).map((secret) => secret.toLowerCase());
}

async function startOf(body: AsyncIterable<Uint8Array> | null): Promise<string> {
  let bytes = Buffer.alloc(0);
  try {
    for await (const chunk of body ?? []) {
      bytes = Buffer.concat([bytes, chunk]);
      if (bytes.length > MAX_BYTES) break;
    }
    if (bytes.length <= MAX_BYTES) return bytes.toString();
  } catch {
    // The status is still worth telling.
  }
  // The last word may be half of a secret, which would not be recognised.
  return bytes.toString('utf8', 0, MAX_BYTES).replace(/(?<!\S)\S+$/, '');
}

/** What an endpoint said of a failure, such as Slack's `channel_is_archived`, as one short line without the secrets. */
export async function errorTextOf(response: Response, secrets: string[]): Promise<string> {
  const isSecret = (word: string) => secrets.some((secret) => word.toLowerCase().includes(secret));
  const words = (await startOf(response.body)).match(/\S+/g) ?? [];
  const text = harmless(words.map((word) => (isSecret(word) ? '…' : word)).join(' '));
  return text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS)}…` : text;
}
