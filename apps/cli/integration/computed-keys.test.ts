// The explorer on tables whose columns are expressions, in Debian's Chromium.
import { once } from 'node:events';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { ROOT, start } from '../test/support/run.ts';

const server = start(['serve', join(ROOT, 'examples/access.log')]);
const address = String((await once(server.child.stdout, 'data'))[0]).trim();
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
afterAll(async () => {
  await browser.close();
  server.child.kill('SIGINT');
  await server.status;
});

async function groups(by, agg = 'count') {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(`${address}&${new URLSearchParams({ tab: 'groups', by, agg })}`);
  const rows = page.getByRole('region', { name: 'Result' }).locator('tbody tr');
  await rows.first().waitFor();
  return { page, rows };
}

test.each([
  'hour(time)',
  'weekday(time) as day',
  'subnet(ip, 8)',
  "split(path, '/', 2) as 'the folder'",
  'status / 3',
  '(status + 1) * 2',
  'status as code',
  "if(status >= 400, 'bad', 'good')",
])('a click on a value of %s keeps just its records', async (key) => {
  const { rows } = await groups(key);
  const [first, ...others] = await rows.locator('[data-column="count"]').allInnerTexts();
  expect(others).not.toEqual([]);
  await rows.first().locator('.keep').click();
  await expect.poll(() => rows.locator('[data-column="count"]').allInnerTexts(), { timeout: 20_000 }).toEqual([first]);
});

test('a test and a bucket of time cannot be clicked, and named aggregates keep their units', async () => {
  const { page, rows } = await groups('time:1h as at,status >= 500', 'share(bytes > 0) as filled,sum(bytes) as total');
  expect(await rows.locator('button').count()).toBe(0);
  expect(await rows.first().locator('.figure').allInnerTexts()).toEqual([
    expect.stringMatching(/^[\d.]+%$/),
    expect.stringMatching(/^[\d.]+ [kM]?B$/),
  ]);
  expect(await page.getByRole('region', { name: 'Timeline' }).locator('canvas').count()).toBe(1);
});
