// Fields that lie inside a message, each against one that the format itself gives.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import type { Result } from '../answers.ts';
import type { Contender, Race } from '../race.ts';
import { SIZE } from '../variants.ts';
import { generated, RIPSAW } from '../workbench.ts';

/** As many records must have the field as grep finds lines. */
function having(name: string, path: string, field: string, pattern: string): Contender {
  const expected = Number(execFileSync('grep', ['-c', '-E', pattern, path], { env: { ...process.env, LC_ALL: 'C' } }));
  const check = (stdout: string) => {
    const [row] = (JSON.parse(stdout) as Result).tables.result.rows;
    assert.equal(Object.values(row)[0], expected);
  };
  return { name, args: [RIPSAW, path, '--json', '--agg', `count(${field})`], check };
}

export function innerFields(): Race[] {
  const [text, syslog] = ['text', 'syslog'].map((format) => generated(format, SIZE));
  return [
    {
      title: 'inside text',
      contenders: [
        having('level', text, 'level', '^[0-9]{6} '),
        having('a pair in the message', text, 'idle', ' idle='),
        having('logger', text, 'logger', '^[0-9]{6} '),
      ],
    },
    {
      title: 'inside syslog',
      contenders: [
        having('app', syslog, 'app', '^Mar'),
        having('a pair in the message', syslog, 'relay', ' relay='),
        having('the client of sshd and UFW', syslog, 'ip', 'sshd.* port [0-9]| SRC='),
      ],
    },
  ];
}
