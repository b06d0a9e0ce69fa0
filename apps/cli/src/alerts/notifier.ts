// Posts alerts to a webhook. Its URL is a secret, so no message holds it, nor the text of an error that might.
import { hostname } from 'node:os';
import { unescape as fromUrl } from 'node:querystring';
import { setTimeout as delay, setImmediate } from 'node:timers/promises';
import { plural, usageError } from '@ripsaw/core/base';
import { harmless } from '@ripsaw/report';
import { errorTextOf, secretsOf } from './error-text.ts';

interface NotifierLimits {
  /** In milliseconds: for one attempt, before the first retry, and the longest Retry-After that is waited for. */
  timeout: number;
  firstPause: number;
  longestPause: number;
  attempts: number;
  /** The alerts that may wait. Beyond that the oldest go, so that the last word on a group arrives. */
  queue: number;
}

const LIMITS: NotifierLimits = { timeout: 5000, firstPause: 500, longestPause: 300_000, attempts: 4, queue: 200 };
const LINES_PER_POST = 25;
const MAX_TITLE_CHARACTERS = 200;
/** After Ctrl-C, in milliseconds. */
const LAST_CHANCE = 1000;

/** The three characters from which Slack makes mentions and links. */
const escaped = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

function toTarget(text: string): { url: URL; headers: Record<string, string>; secrets: string[] } {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw usageError('--notify takes a URL that starts with https:// or http://.');
  const headers: Record<string, string> = { 'content-type': 'application/json' };
  // `fetch` refuses a URL with a password.
  if (url.username || url.password)
    headers.authorization = `Basic ${Buffer.from(fromUrl(`${url.username}:${url.password}`)).toString('base64')}`;
  const secrets = secretsOf(url);
  return { url: Object.assign(url, { username: '', password: '' }), headers, secrets };
}

function askedPause(retryAfter: string | null): number {
  return (/^\d+$/.test(retryAfter ?? '') ? Number(retryAfter) * 1000 : Date.parse(retryAfter ?? '') - Date.now()) || 0;
}

/** Adding never waits. Alerts go out in order, one post at a time. */
export class Notifier {
  readonly #target: ReturnType<typeof toTarget>;
  readonly #title: string;
  readonly #limits: NotifierLimits;
  readonly #queue: string[] = [];
  readonly #stop = new AbortController();
  #dropped = 0;
  #sending: Promise<void> | undefined;

  constructor(
    url: string,
    inputs: string[],
    readonly warn: (message: string) => void,
    limits: Partial<NotifierLimits> = {},
  ) {
    this.#target = toTarget(url);
    this.#title = `Ripsaw on ${hostname()}, ${harmless(inputs.join(' ')).slice(0, MAX_TITLE_CHARACTERS)}`;
    this.#limits = { ...LIMITS, ...limits };
  }

  add(line: string): void {
    if (this.#queue.push(line) > this.#limits.queue) {
      this.#queue.shift();
      this.#dropped++;
    }
    this.#sending ??= this.#sendAll();
  }

  /** Waits for what is queued, but only a moment once `hurry` has aborted. */
  async close(hurry: AbortSignal): Promise<void> {
    const giveUp = () => setTimeout(() => this.#stop.abort(), LAST_CHANCE).unref();
    if (hurry.aborted) giveUp();
    else hurry.addEventListener('abort', giveUp);
    await this.#sending;
  }

  async #sendAll(): Promise<void> {
    // Alerts that come together share a post.
    await setImmediate();
    while (this.#queue.length > 0) {
      const dropped = this.#dropped > 0 ? [`${plural(this.#dropped, 'earlier alert')} had no room in the queue`] : [];
      this.#dropped = 0;
      for (const line of dropped) this.warn(`--notify: ${line}.`);
      const lines = this.#queue.splice(0, this.#stop.signal.aborted ? this.#queue.length : LINES_PER_POST);
      const text = escaped([this.#title, ...dropped, ...lines].join('\n'));
      const failure = await this.#deliver(
        JSON.stringify({ text, mrkdwn: false, unfurl_links: false, unfurl_media: false }),
      );
      if (failure) this.warn(`--notify: gave up on ${plural(lines.length, 'alert')}: ${failure}.`);
    }
    this.#sending = undefined;
  }

  /** Resolves to the reason, if it fails. */
  async #deliver(body: string): Promise<string | undefined> {
    const { attempts, firstPause, longestPause } = this.#limits;
    const { signal } = this.#stop;
    for (let attempt = 1; !signal.aborted; attempt++) {
      const { failure, pause } = await this.#post(body);
      if (!failure || pause === undefined || pause > longestPause || attempt === attempts) return failure;
      await delay(Math.max(pause, firstPause * 2 ** (attempt - 1)), undefined, { signal }).catch(() => {});
    }
    return 'the run was stopped';
  }

  /** A failure without a pause is not worth another attempt. */
  async #post(body: string): Promise<{ failure?: string; pause?: number }> {
    const { url, headers, secrets } = this.#target;
    const attempt = new AbortController();
    const abort = () => attempt.abort();
    const timer = setTimeout(abort, this.#limits.timeout);
    this.#stop.signal.addEventListener('abort', abort);
    try {
      const response = await fetch(url, { method: 'POST', headers, body, redirect: 'manual', signal: attempt.signal });
      if (response.ok) {
        await response.body?.cancel();
        return {};
      }
      const text = await errorTextOf(response, secrets);
      const mayPass = response.status >= 500 || response.status === 429 || response.status === 408;
      return {
        failure: `the endpoint answered ${response.status}${text && ` (${text})`}`,
        pause: mayPass ? askedPause(response.headers.get('retry-after')) : undefined,
      };
    } catch (error) {
      const code = ((error as Error).cause as NodeJS.ErrnoException | undefined)?.code ?? 'no connection';
      return {
        failure: attempt.signal.aborted
          ? 'the endpoint did not answer in time'
          : `the endpoint cannot be reached (${code})`,
        pause: 0,
      };
    } finally {
      clearTimeout(timer);
      this.#stop.signal.removeEventListener('abort', abort);
    }
  }
}
