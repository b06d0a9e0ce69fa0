import { expect, test } from 'vitest';
import { Notifier } from '../src/alerts/notifier.ts';
import { SECRET, webhook } from './support/webhook.ts';

async function notify(url, lines, limits) {
  const warnings = [];
  const notifier = new Notifier(url, ['app.log'], (warning) => warnings.push(warning), { firstPause: 5, ...limits });
  for (const line of lines) notifier.add(line);
  await notifier.close(new AbortController().signal);
  expect(warnings.join()).not.toContain(SECRET);
  return warnings;
}

test('a post is tried again after a hang, a failure and the time that Retry-After asks for', async () => {
  const { url, posts } = await webhook('hang', [503], [429, { 'retry-after': '1' }]);
  expect(await notify(url, ['one'], { timeout: 1000 })).toEqual([]);
  expect(posts.map(({ text }) => text.split('\n')[1])).toEqual(Array(4).fill('one'));
  expect(posts[3].at - posts[2].at).toBeGreaterThan(990);
});

test.each([
  ['failures', Array(9).fill([500]), 4, 'answered 500'],
  ['a refusal', [[404]], 1, 'answered 404'],
  ['a redirect', [[307, { location: '/elsewhere' }]], 1, 'answered 307'],
  ['a wait of hours', [[429, { 'retry-after': '9000' }]], 1, 'answered 429'],
])('it gives up after %s', async (_, answers, attempts, reason) => {
  const { url, posts } = await webhook(...answers);
  expect(await notify(url, ['one'])).toEqual([expect.stringContaining(reason)]);
  expect(posts).toHaveLength(attempts);
});

test('a dead endpoint is named by its fault alone', async () => {
  const { url, close } = await webhook();
  close();
  expect(await notify(url, ['one'])).toEqual([
    '--notify: gave up on 1 alert: the endpoint cannot be reached (ECONNREFUSED).',
  ]);
});

test('a full queue drops its oldest alerts, and says so', async () => {
  const { url, posts } = await webhook();
  expect(await notify(url.replace('//', '//me:p%40ss@'), ['1', '2', '3', '4', '5'], { queue: 2 })).toEqual([
    expect.stringContaining('3 earlier alerts'),
  ]);
  expect(posts.map(({ text }) => text.split('\n').slice(1))).toEqual([
    ['3 earlier alerts had no room in the queue', '4', '5'],
  ]);
  expect(posts[0].headers.authorization).toBe(`Basic ${btoa('me:p@ss')}`);
});

test('no link in a log is fetched for a preview', async () => {
  const { url, posts } = await webhook();
  await notify(url, ['one']);
  expect(posts).toMatchObject([{ unfurl_links: false, unfurl_media: false }]);
});

test.each([
  ["Slack's word", 'channel_is_archived\n', ' (channel_is_archived)'],
  ['control codes', 'a\u001b[2J\r\nb', ' (a\\x1b[2J b)'],
  ['the path', (response, { url }) => response.end(`Cannot POST ${url}`), ' (Cannot POST …)'],
  ['the path escaped', `no hook %2F${SECRET.replace('-', '&#45;').toLowerCase()}`, ' (no hook …)'],
  ['the password', (response, { headers }) => response.end(`${headers.authorization} p@ss`), ' (Basic … …)'],
  ['a page without an end', (response) => response.write('ab '.repeat(9999)), ` (${'ab '.repeat(66)}ab…)`],
  ['an answer that stalls in the secret', (response) => response.write('no hook /T00'), ' (no hook)'],
])('the text of an error is shown safely: %s', async (_, body, shown) => {
  const { url } = await webhook([410, {}, body]);
  expect(await notify(url.replace('//', '//me:p%40ss@'), ['one'], { timeout: 2000 })).toEqual([
    `--notify: gave up on 1 alert: the endpoint answered 410${shown}.`,
  ]);
});
