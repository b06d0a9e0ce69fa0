// The report and the explorer in Debian's Chromium. Their figures must be those that the command prints.
import { once } from 'node:events';
import { appendFileSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { ROOT, ripsaw, shell, start } from '../test/support/run.ts';

const ACCESS = join(ROOT, 'examples/access.log');
const API = join(ROOT, 'examples/api.ndjson');
const folder = mkdtempSync(join(tmpdir(), 'ripsaw-browser-'));

const MARKUP = [
  '<img src=x onerror="window.hasRun=1">',
  '</script><script>window.hasRun=1</script>',
  `<!--<script> it's "quoted" \\`,
  '<b>bold</b>\u202e\u001b[31m',
];
const HOSTILE = join(folder, '<i>hostile.log');
const hostileRecord = (text) => ({
  time: '2025-03-04T10:00:00Z',
  level: 'error',
  message: text,
  referrer: text,
  [text]: 1,
});
writeFileSync(
  HOSTILE,
  `${Array(10)
    .fill(MARKUP)
    .flat()
    .map((text) => JSON.stringify(hostileRecord(text)))
    .join('\n')}\n{${MARKUP[0]}\n`,
);

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
afterAll(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

const resultOf = (...args) => JSON.parse(ripsaw([...args, '--json']).stdout);
const shown = (number) => number.toLocaleString('en');
const eventually = (read) => expect.poll(read, { timeout: 20_000 });

/** A page on which no script may fail, and nothing may break the policy. */
async function visit(url, options) {
  const page = await browser.newPage(options);
  const [faults, requests] = [[], []];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Content Security/.test(message.text()) && faults.push(message.text()));
  page.on('request', (request) => requests.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  const card = (name) => page.getByRole('region', { name, exact: true });
  return {
    page,
    requests,
    card,
    column: (name, column) => card(name).locator(`td[data-column="${column}"]`).allInnerTexts(),
    figure: (name) => page.locator(`[data-figure="${name}"] .value`).innerText(),
  };
}

function report(args, options) {
  const file = join(folder, 'report.html');
  expect(ripsaw([...args, '-o', file]).status).toBe(0);
  return visit(pathToFileURL(file).href, options);
}

async function explore(...args) {
  const { child, status } = start(['serve', ...args]);
  onTestFinished(async () => {
    child.kill('SIGINT');
    expect(await status).toBe(130);
  });
  const view = await visit(String((await once(child.stdout, 'data'))[0]).trim());
  /** What the command at the foot of the page prints. */
  const commandResult = async () =>
    JSON.parse(shell(`${await view.page.locator('.command code').innerText()} --json`).stdout);
  await view.figure('Records');
  return { ...view, commandResult };
}

async function expectOnlyText(page) {
  expect(await page.locator('main img, main script, main td b, h1 i').count()).toBe(0);
  expect(await page.evaluate('window.hasRun')).toBeUndefined();
  expect(await page.locator('main').innerText()).toContain('window.hasRun=1');
}

describe('the report', () => {
  test("has the command's figures, and asks for nothing but itself", async () => {
    const { page, requests, card, column, figure } = await report([API]);
    const { lines, tables } = resultOf(API);
    expect(await figure('Records')).toBe(shown(lines.matched));
    expect(tables.path.rows).not.toEqual([]);
    expect(await column('Paths', 'count')).toEqual(tables.path.rows.map(({ count }) => shown(count)));
    const errors = resultOf(API, '--where', 'status = 5xx').lines.matched;
    expect(await card('Timeline').locator('.legend').innerText()).toMatch(new RegExp(`5xx\\s+${errors}\\b`));
    expect(await card('Duration').locator('.legend').innerText()).toMatch(/p50\s+p95\s+p99/);
    expect(await figure('Duration, p95')).toMatch(/^~/);
    expect(await page.locator('.command code').innerText()).toContain(`ripsaw ${API} -o`);
    expect(requests).toEqual([page.url()]);
  });

  test('of a query can be sorted and read by keyboard', async () => {
    const { page, card, column } = await report([ACCESS, '--by', 'time:1d,method']);
    const counts = resultOf(ACCESS, '--by', 'time:1d,method', '--sort', 'count').tables.result.rows.map(({ count }) =>
      shown(count),
    );
    expect(counts).not.toEqual([]);
    await card('Result').getByRole('button', { name: 'count' }).press('Enter');
    await eventually(() => column('Result', 'count')).toEqual(counts);
    await page.getByRole('slider').press('ArrowRight');
    await eventually(() => page.locator('.when').innerText()).toBe('2025-03-01');
  });

  test('shows a column named like a time as it is', async () => {
    writeFileSync(join(folder, 'users.csv'), 'name,last_seen\nann,2025-03-04\nbo,never\n');
    const { column } = await report(['rows', join(folder, 'users.csv')]);
    expect(await column('Records', 'last_seen')).toEqual(['2025-03-04', 'never']);
  });

  test('draws no chart of a table that was cut', async () => {
    const { card } = await report([ACCESS, '--by', 'time:1h,ip', '--top', '100']);
    expect(await card('Timeline').innerText()).toContain('rows were left out');
  });

  test('fits a phone, and follows its colours', async () => {
    const { page } = await report([API], { viewport: { width: 360, height: 700 }, colorScheme: 'dark' });
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
    const colour = () => page.evaluate('getComputedStyle(document.body).color');
    const inDark = await colour();
    await page.getByRole('button', { name: 'Light' }).click();
    await eventually(colour).not.toBe(inDark);
  });

  test.each([[[]], [['--by', 'referrer']], [['rows']]])('keeps markup as text: %j', async (args) => {
    const { page, card } = await report([...args, HOSTILE]);
    await expectOnlyText(page);
    expect(await card('Lines').locator('code').innerText()).toBe(`{${MARKUP[0]}`);
  });
});

describe('the explorer', () => {
  test('keeps and excludes values, and goes back', async () => {
    const { page, card, figure, commandResult } = await explore(ACCESS);
    const matching = (where) => shown(resultOf(ACCESS, '--where', where).lines.matched);
    await card('Status').getByRole('button', { name: '404', exact: true }).click();
    await eventually(() => figure('Records')).toBe(matching('status = 404'));
    await card('Method').getByRole('button', { name: 'Exclude method GET' }).click();
    await eventually(() => figure('Records')).toBe(matching('status = 404 and method != GET'));
    expect(shown((await commandResult()).lines.matched)).toBe(await figure('Records'));
    await page.goBack();
    await eventually(() => figure('Records')).toBe(matching('status = 404'));
    await page.reload();
    expect(await figure('Records')).toBe(matching('status = 404'));
  });

  test('judges a log by its levels if few records have a status, and keeps a pattern with its level', async () => {
    const mixed = join(folder, 'mixed.log');
    const records = [{ level: 'info', status: 200 }, { level: 'info' }, { level: 'info' }, { level: 'error' }];
    writeFileSync(mixed, records.map((record) => `${JSON.stringify({ ...record, message: 'done' })}\n`).join(''));
    const { card, figure } = await explore(mixed);
    expect(await figure('Errors')).toBe('25.0%');
    await card('Patterns').getByRole('button', { name: 'done', exact: true }).first().click();
    await eventually(() => figure('Records')).toBe('1');
  });

  test('zooms on a drag', async () => {
    const { page, figure, commandResult } = await explore(ACCESS);
    const { x, y, width } = await page.locator('.u-over').boundingBox();
    await page.mouse.move(x + width * 0.3, y + 40);
    await page.mouse.down();
    await page.mouse.move(x + width * 0.6, y + 40, { steps: 5 });
    await page.mouse.up();
    await eventually(() => figure('Records')).not.toBe('995');
    const { matched } = (await commandResult()).lines;
    expect(await figure('Records')).toBe(shown(matched));
    expect(matched).toBeGreaterThan(100);
  });

  test('shows the fault in a condition, then groups, lists and exports', async () => {
    const { page, column } = await explore(ACCESS);
    const typeIn = async (text) => {
      await page.getByLabel('where').fill(text);
      await page.keyboard.press('Enter');
    };
    await typeIn('statuss = 5xx');
    await eventually(() => page.getByRole('alert').innerText()).toContain('Did you mean status?');
    await typeIn('status = 5xx');
    await page.getByRole('button', { name: 'Remove status = 5xx' }).waitFor();

    await page.getByRole('button', { name: 'Groups' }).click();
    await page.getByRole('combobox', { name: 'Group by' }).selectOption('method');
    const { rows } = resultOf(ACCESS, '--where', 'status = 5xx', '--by', 'method').tables.result;
    expect(rows).not.toEqual([]);
    await eventually(() => column('Result', 'count')).toEqual(rows.map(({ count }) => shown(count)));

    await page.getByRole('button', { name: 'Records' }).click();
    const printed = (to) => ripsaw(['rows', ACCESS, '--where', 'status = 5xx', '--to', to]).stdout;
    await eventually(() => page.locator('.lines li').allInnerTexts()).toEqual(printed('raw').trim().split('\n'));
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('link', { name: 'CSV' }).click(),
    ]);
    expect(readFileSync(await download.path(), 'utf8')).toBe(printed('csv'));
  });

  test('cancels the scan that a new query replaces', async () => {
    const slow = join(folder, 'slow.log');
    writeFileSync(slow, `{"text":"${'a'.repeat(60)}!"}\n`);
    const { page } = await explore(slow);
    await page.getByLabel('where').fill("text ~ '^(a+)+$'");
    await page.keyboard.press('Enter');
    await page.getByRole('progressbar').waitFor();
    const [cancelled] = await Promise.all([page.waitForEvent('requestfailed'), page.goBack()]);
    expect(cancelled.url()).toContain('where=text');
    await page.getByRole('progressbar').waitFor({ state: 'detached' });
  });

  test('follows the log while Live is on', async () => {
    const growing = join(folder, 'growing.log');
    const add = (n) => appendFileSync(growing, `{"n":${n}}\n`);
    add(1);
    const { page, figure } = await explore(growing);
    await page.getByRole('switch', { name: 'Live' }).click();
    await eventually(() => page.locator('.command code').innerText()).toContain('--follow');
    add(2);
    await eventually(() => figure('Records')).toBe('2');
    renameSync(growing, `${growing}.1`);
    add(3);
    await eventually(() => figure('Records')).toBe('3');
    await page.getByRole('button', { name: 'Records' }).click();
    await eventually(() => {
      add(4);
      return page.locator('.lines li').allInnerTexts();
    }).toContain('{"n":4}');
  });

  test('analyses a dropped file', async () => {
    const { page, figure } = await explore(ACCESS);
    const dataTransfer = await page.evaluateHandle(
      (text) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], 'dropped.ndjson'));
        return transfer;
      },
      readFileSync(API, 'utf8'),
    );
    await page.dispatchEvent('main', 'drop', { dataTransfer });
    await eventually(() => figure('Records')).toBe(shown(resultOf(API).lines.matched));
    expect(await page.getByRole('heading', { level: 1 }).innerText()).toBe('dropped.ndjson');
  });

  test('keeps markup as text, and can filter by it', async () => {
    const { page, card, figure, commandResult } = await explore(HOSTILE);
    for (const index of MARKUP.keys()) {
      await expectOnlyText(page);
      await card('Referrers').locator('.keep').nth(index).click();
      await eventually(() => figure('Records')).toBe('10');
      expect((await commandResult()).lines.matched).toBe(10);
      await page.goBack();
      await eventually(() => figure('Records')).toBe('40');
    }
    await page.getByRole('button', { name: 'Records' }).click();
    await page.getByRole('button', { name: 'Show fields' }).click();
    await expectOnlyText(page);
  });
});
