// Harder inputs, each against its clean neighbour, which comes first. A ratio over 3 is a cliff.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { type Result, ripsaw, WORKLOADS, type Workload } from '../answers.ts';
import type { Contender, Race } from '../race.ts';
import * as variants from '../variants.ts';
import { generated, gzipped, isOnPath, made, RIPSAW } from '../workbench.ts';
import { FLOOR } from './peers.ts';

const plainFile = (format: string) => generated(format, variants.SIZE);

/** The lines that match, as grep counts them. */
function countOf(pattern: string, path: string): number {
  const saved = made(`${basename(path)}.${Buffer.from(pattern).toString('hex')}.count`, (file) =>
    writeFileSync(file, execFileSync('grep', ['-c', '-E', pattern, path], { env: { ...process.env, LC_ALL: 'C' } })),
  );
  return Number(readFileSync(saved, 'utf8'));
}

/** For inputs that the plain script cannot read: the records that match must be those that grep finds. */
function counted(name: string, path: string, flags: string[], pattern: string): Contender {
  const expected = countOf(pattern, path);
  const check = (stdout: string) => {
    const { lines }: Result = JSON.parse(stdout);
    assert.deepEqual([lines.matched, lines.rejected], [expected, 0]);
  };
  return { name, args: [RIPSAW, path, '--json', ...flags], check };
}

/** These change no answer, so each is checked against the clean file's. */
function awkwardText(workload: Workload, escapes: string): Contender[] {
  const { format } = WORKLOADS[workload];
  const clean = plainFile(format);
  return [
    ripsaw('clean', workload, clean),
    ripsaw('CRLF', workload, clean, variants.crlf(format)),
    ripsaw('non-ASCII on every line', workload, clean, variants.nonAscii(format)),
    ripsaw('escapes on a tenth', workload, clean, variants.escaped(format, escapes)),
    { ...ripsaw('standard input', workload, clean, '-'), before: `cat '${clean}' |` },
    {
      name: `${FLOOR}only the pipe`,
      command: 'wc',
      args: ['-c'],
      before: `cat '${clean}' |`,
      check: (stdout) => assert.equal(Number(stdout), statSync(clean).size),
    },
  ];
}

function listing(name: string, path: string, flags: string[]): Contender {
  const check = (stdout: string) => assert.equal(Number(stdout), countOf('^', path));
  return { name, args: [RIPSAW, 'rows', path, ...flags], after: '| wc -l', check };
}

const ACCESS_ESCAPES = String.raw` \"a\" \x22`;

export function cliffs(): Race[] {
  const [combined, json, minimal] = ['combined', 'ndjson', 'minimal'].map(plainFile);
  return [
    {
      title: 'paths',
      contenders: [
        ...awkwardText('paths', ACCESS_ESCAPES),
        ripsaw('custom `--log-format`', 'paths', combined, variants.timed(), ['--log-format', variants.TIMED_FORMAT]),
      ],
    },
    {
      title: 'json',
      contenders: [
        ...awkwardText('json', String.raw` \"a\" \u00e9\n`),
        counted('nested pino-http', variants.pinoHttp(), WORKLOADS.json.flags, '"statusCode":5'),
        counted('logfmt', variants.logfmt(), WORKLOADS.json.flags, ' status=5'),
      ],
    },
    { title: 'csv', contenders: awkwardText('csv', ' ""a""') },
    {
      title: 'summary',
      contenders: [
        ripsaw('clean', 'summary', combined),
        counted('escapes on a tenth', variants.escaped('combined', ACCESS_ESCAPES), [], '^'),
        counted('JSON', json, [], '^'),
        counted('nested pino-http', variants.pinoHttp(), [], '^'),
        counted('application log with stack traces', variants.application(), [], '^2'),
        counted('minimal, all clients distinct', minimal, [], '^'),
      ],
    },
    {
      title: 'status',
      contenders: [
        ripsaw('one gzip file', 'status', combined, gzipped('combined', variants.SIZE)),
        ripsaw('5,000 gzip files', 'status', combined, variants.smallGzipFiles(5000)),
        ...(isOnPath('xz') ? [ripsaw('one xz file', 'status', combined, variants.xzFile())] : []),
        ...(isOnPath('zip') ? [ripsaw('a zip of 20 logs', 'status', combined, variants.archive('zip', 20))] : []),
        ripsaw('a tar.gz of 20 logs', 'status', combined, variants.archive('tar.gz', 20)),
      ],
    },
    {
      title: 'filters',
      contenders: [
        counted('contains', combined, ['--agg', 'count', '--where', "url contains '?ref='"], '^[^"]*"[^"]*[?]ref='),
        ...Object.entries({
          'a regular expression': '[?]ref=\\w+',
          'one that is watched for stalls': '[?](?:ref=)+',
        }).map(([name, regex]) =>
          counted(name, combined, ['--agg', 'count', '--where', `url ~ '${regex}'`], '^[^"]*"[^"]*[?]ref='),
        ),
      ],
    },
    {
      title: 'minimal, top 10',
      contenders: [
        counted('100 keys', minimal, ['--by', 'url', '--top', '10'], '^'),
        counted('all keys distinct', minimal, ['--by', 'ip', '--top', '10'], '^'),
      ],
    },
    {
      title: 'rows',
      contenders: [
        ripsaw('paths, for comparison', 'paths', combined),
        listing('raw', combined, ['--to', 'raw']),
        listing('three fields', combined, ['--fields', 'time,url,status']),
        listing('all fields', combined, []),
        listing('JSON lines', json, []),
      ],
    },
  ];
}
