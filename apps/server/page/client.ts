// The page's side of the API.
import { type Parameters, TOKEN, toSearch } from './view.ts';

export interface Listing {
  inputs: { id: number; path: string; bytes: number }[];
  names: string[];
  flags: string[];
  tz: string;
}

export const linkTo = (route: string, parameters: Parameters = {}) =>
  `api/${route}${toSearch({ token: TOKEN, ...parameters })}`;

const UNREACHABLE = 'The server does not answer, or the answer broke off. Is ripsaw serve still running?';

function messageIn(body: string): string {
  try {
    return JSON.parse(body).error;
  } catch {
    return UNREACHABLE;
  }
}

export interface Asking {
  signal?: AbortSignal;
  /** A file to send as the body. */
  file?: File;
  /** How far the scan has come, from 0 to 1. */
  onProgress?(share: number): void;
}

/** The body of the answer. It uses XMLHttpRequest, because `fetch` does not tell how far an upload has come. */
export function ask(
  route: string,
  parameters: Parameters = {},
  { signal, file, onProgress }: Asking = {},
): Promise<string> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open(file ? 'POST' : 'GET', linkTo(route, parameters));
    request.upload.onprogress = ({ loaded, total }) => onProgress?.(loaded / total);
    request.onprogress = () => {
      const line = request.responseText.match(/^\{"progress":.*\}$/gm)?.at(-1);
      const { bytes, totalBytes } = line ? JSON.parse(line).progress : { bytes: 0, totalBytes: 0 };
      if (totalBytes) onProgress?.(bytes / totalBytes);
    };
    request.onload = () =>
      request.status === 200 ? resolve(request.responseText) : reject(new Error(messageIn(request.responseText)));
    request.onerror = () => reject(new Error(UNREACHABLE));
    signal?.addEventListener('abort', () => request.abort());
    request.send(file);
  });
}

/** Calls `onLines` with the whole lines of an answer as they come. It never ends well. */
export async function listen(
  route: string,
  parameters: Parameters,
  signal: AbortSignal,
  onLines: (lines: string[]) => void,
): Promise<never> {
  const response = await fetch(linkTo(route, { ...parameters, follow: '1' }), { signal }).catch(() => undefined);
  if (!response?.ok || !response.body) throw new Error(messageIn((await response?.text()) ?? ''));
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = ''; ; ) {
    const text = (await reader.read().catch(() => undefined))?.value;
    if (text === undefined) throw new Error(UNREACHABLE);
    const lines = (rest + text).split('\n');
    rest = lines.pop() ?? '';
    if (lines.length > 0) onLines(lines);
  }
}
