import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { folderForTest } from '../../scheduler/test/support/files.ts';
import { ROOT, ripsaw, shell } from './support/run.ts';

const read = (page) => readFileSync(join(ROOT, page), 'utf8');
function blocksOf(page, language) {
  const blocks = Array.from(
    read(page).matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs')),
    (match) => match[1],
  );
  if (blocks.length === 0) throw new Error(`${page} has no ${language} block to test`);
  return blocks;
}

test.each(blocksOf('docs/recipes.md', 'sh').flatMap((block) => block.trim().split('\n')))(
  '%s finds something',
  (command) => {
    const { status, stdout, stderr } = shell(command, { cwd: ROOT });
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(stdout.trim().split('\n').length).toBeGreaterThan(2);
    expect(stdout).not.toContain(' 0 matched');
  },
);

test.each(blocksOf('docs/library.md', 'js').map((code, index) => [index + 1, code]))(
  'library example %i runs',
  (_, code) => {
    // Where the package can be imported by its name.
    const folder = mkdtempSync(join(ROOT, 'apps/cli/node_modules/.example-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, 'example.mjs'), code.replace("from 'ripsaw'", "from '@ripsaw/scheduler'"));
    const { status, stdout, stderr } = spawnSync(process.execPath, [join(folder, 'example.mjs')], {
      cwd: ROOT,
      encoding: 'utf8',
    });
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(stdout).toMatch(/[1-9]/);
  },
);

test('the README shows the start of the real summary', () => {
  const shown = blocksOf('README.md', 'text').at(-1);
  expect(ripsaw(['examples/access.log'], { cwd: ROOT, env: { COLUMNS: '88' } }).stdout).toContain(shown);
});

test('the README shows a real explanation, and real templates', () => {
  const commands = blocksOf('README.md', 'sh').filter((block) => /^ripsaw (generate|patterns)/.test(block));
  const [explained, templates] = blocksOf('README.md', 'text');
  expect(shell(commands[0], { cwd: folderForTest(), env: { COLUMNS: '100' } }).stdout).toBe(explained);
  expect(shell(commands[1], { cwd: ROOT }).stdout).toBe(templates);
});

test('the page on reading records shows real output', () => {
  const [[command], [shown]] = ['sh', 'text'].map((language) => blocksOf('docs/reading.md', language));
  expect(shell(command, { cwd: ROOT }).stdout).toBe(shown);
});

test('the docs mention every flag of the help', () => {
  const docs = [
    'README.md',
    ...readdirSync(join(ROOT, 'docs'))
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ]
    .map(read)
    .join('');
  const help = [[], ['rows'], ['explain'], ['patterns'], ['serve'], ['merge'], ['worker'], ['fields'], ['generate']]
    .map((command) => ripsaw([...command, '--help']).stdout)
    .join('');
  const flags = new Set(help.match(/(?<=^ {2}(?:-\w, )?)--(?!help|version|output)[a-z-]+/gm));
  expect(flags.size).toBeGreaterThan(15);
  expect([...flags].filter((flag) => !docs.includes(flag))).toEqual([]);
});
