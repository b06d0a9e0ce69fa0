import {
  appendFileSync,
  copyFileSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { analyze, follow, withMerged } from '../src/index.ts';
import { folderForTest, numbered } from './support/files.ts';

/** A log in a folder of its own, and a function that resumes a state over `input` and gives its count and warnings. */
function resumable(text, input = 'app.log', name = 'app.log') {
  const [folder, state] = [folderForTest(), join(folderForTest(), 'state')];
  const path = join(folder, name);
  writeFileSync(path, text);
  const resume = async () => {
    const { lines, warnings } = await analyze(join(folder, input), { agg: ['count'], state });
    return { count: lines.matched, warnings };
  };
  return { folder, path, state, resume };
}

function compress(path) {
  writeFileSync(`${path}.gz`, gzipSync(readFileSync(path)));
  rmSync(path);
}

const alike = (count) => '{"message":"ok"}\n'.repeat(count);
const stamped = (count) => numbered(count).replaceAll('{', '{"time":"2025-03-04T10:00:00Z",');

describe.each(['app.log', 'app.log*'])('with the input %s', (input) => {
  test.each([
    ['renamed', () => {}],
    ['renamed and compressed', compress],
  ])('a new log that repeats the lines of one that was %s counts', async (_, then) => {
    const { path, resume } = resumable(alike(20), input);
    let total = (await resume()).count;
    for (const [rotation, count] of [30, 10, 20, 20].entries()) {
      renameSync(path, `${path}.${rotation + 1}`);
      then(`${path}.${rotation + 1}`);
      writeFileSync(path, alike(count));
      total += count;
      expect((await resume()).count).toBe(total);
    }
    expect([total, (await resume()).count]).toEqual([100, 100]);
  });

  test('a log with stamps that is copied back to its name counts once', async () => {
    const { path, resume } = resumable(stamped(20), input);
    await resume();
    renameSync(path, `${path}.20250304`);
    writeFileSync(path, stamped(25));
    expect((await resume()).count).toBe(25);
  });

  test('a copy beside a log that goes on does not make it a new one', async () => {
    const { path, resume } = resumable(alike(20), input);
    await resume();
    appendFileSync(path, alike(5));
    copyFileSync(path, `${path}.1`);
    for (const count of [30, 35]) {
      appendFileSync(path, alike(5));
      expect((await resume()).count).toBe(count);
    }
  });

  test.each([
    [
      'moved to another folder',
      (path, folder) => {
        mkdirSync(join(folder, 'old'));
        renameSync(path, join(folder, 'old/app.log.1'));
        writeFileSync(path, '{"n":-1}\n');
      },
    ],
    ['truncated', (path) => writeFileSync(path, '')],
    [
      'cut down to its last lines',
      (path, folder) => {
        writeFileSync(join(folder, 'tail'), readFileSync(path, 'utf8').split('\n').slice(-400).join('\n'));
        renameSync(join(folder, 'tail'), path);
      },
    ],
  ])('a log that was %s between two runs is warned of from then on', async (_, change) => {
    const { folder, path, state, resume } = resumable(stamped(1000), input);
    expect((await resume()).warnings).toEqual([]);
    appendFileSync(path, stamped(3));
    change(path, folder);
    const warnings = [expect.stringMatching(/app\.log: was moved out of sight, truncated or rewritten/)];
    for (const _ of [1, 2]) expect((await resume()).warnings).toEqual(warnings);
    expect(await withMerged([state], {}, (result) => result.warnings)).toEqual(warnings);
  });

  test('ordinary rotations, with compression and deletion of old logs, give no warning', async () => {
    const { path, resume } = resumable(stamped(5), input);
    await resume();
    for (let rotation = 1; rotation <= 4; rotation++) {
      rmSync(`${path}.1.gz`, { force: true });
      appendFileSync(path, `{"n":${rotation}}\n`);
      renameSync(path, `${path}.1`);
      writeFileSync(`${path}.1.gz`, gzipSync(readFileSync(`${path}.1`)));
      writeFileSync(path, `{"rotation":${rotation}}\n`);
      expect(await resume()).toEqual({ count: 5 + 2 * rotation, warnings: [] });
      rmSync(`${path}.1`);
    }
  });
});

test.each(['app-2025-03-04.log', 'app.log.old'])('deleting %s after it was read gives no warning', async (name) => {
  for (const input of ['app.log', '.']) {
    const { folder, path, resume } = resumable(stamped(5), input);
    await resume();
    renameSync(path, join(folder, name));
    writeFileSync(path, '{"n":-1}\n');
    await resume();
    rmSync(join(folder, name));
    expect(await resume()).toEqual({ count: 6, warnings: [] });
  }
});

test.each(['web-01', 'host_10.0.0.1'])(
  '%s is warned of too, although its name ends in digits and it has an archive',
  async (name) => {
    const { path, resume } = resumable(stamped(5), name, name);
    await resume();
    const archive = `${path}.1.gz`;
    writeFileSync(archive, gzipSync(stamped(5)));
    appendFileSync(path, '{"n":-1}\n');
    await resume();
    writeFileSync(path, '{"n":-2}\n');
    expect((await resume()).warnings).toContainEqual(expect.stringContaining(`${name}: was moved out of sight`));
  },
);

test('a log that vanishes from a folder is warned of only if it was still being written', async () => {
  const { folder, path, resume } = resumable(stamped(5), '.');
  const [old, current] = [join(folder, 'old.log'), join(folder, 'current.log')];
  writeFileSync(old, '{"n":"old"}\n');
  utimesSync(old, 0, 0);
  writeFileSync(current, '{"n":"current"}\n');
  await resume();
  for (const gone of [old, path]) rmSync(gone);
  expect(await resume()).toEqual({ count: 7, warnings: [expect.stringContaining(`${path}: was moved out of sight`)] });
});

test('compressing a followed log gives no warning', async () => {
  const { path } = resumable(stamped(5));
  const [stop, warnings] = [new AbortController(), []];
  for await (const update of follow(path, { agg: ['count'], stopSignal: stop.signal })) {
    warnings.push(...update.warnings);
    if (update.lines.matched > 5) continue;
    renameSync(path, `${path}.1`);
    compress(`${path}.1`);
    writeFileSync(path, '{"n":-1}\n');
    // A file's troubles are told once it has been as it is for 2 s.
    setTimeout(() => stop.abort(), 3000);
  }
  expect([stop.signal.aborted, warnings]).toEqual([true, []]);
});

test('a state takes little room for each file, and a file that changes in place is still noticed', async () => {
  const { folder, state, resume } = resumable(stamped(1), '.');
  const textOf = (file) =>
    numbered(10).replaceAll('{', `{"file":${file},"text":"${Math.sin(file).toString(36).repeat(20)}",`);
  for (let file = 0; file < 300; file++) writeFileSync(join(folder, `${file}.json`), textOf(file));
  expect((await resume()).count).toBe(3001);
  expect(statSync(state).size / 300).toBeLessThan(300);
  appendFileSync(join(folder, '7.json'), '{"n":1}\n');
  expect(await resume()).toEqual({ count: 3002, warnings: [] });
});
