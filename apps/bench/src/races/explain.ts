// `explain` against the summary, on logs with an incident, so that all three scans run.
import assert from 'node:assert/strict';
import { explainArguments, faultOf, plantedLog } from '../incidents.ts';
import type { Race } from '../race.ts';
import { SIZE } from '../variants.ts';
import { RIPSAW } from '../workbench.ts';

const INCIDENTS = { combined: 'errors', ndjson: 'latency', syslog: 'pattern' };

export function explaining(): Race[] {
  return Object.entries(INCIDENTS).map(([format, kind]) => {
    const { path, said } = plantedLog({ format, size: SIZE, seed: 1, kind });
    const focus = ['--focus', format === 'syslog' ? 'app = sshd' : 'status = 5xx'];
    return {
      title: `explain, ${format}`,
      contenders: [
        {
          name: 'the summary',
          args: [RIPSAW, path, '--json'],
          check: (stdout) => assert.equal(JSON.parse(stdout).lines.rejected, 0),
        },
        {
          name: 'explain',
          args: explainArguments(path),
          check: (stdout) => assert.equal(faultOf(stdout, said), undefined),
        },
        {
          name: 'with --focus',
          args: [...explainArguments(path), ...focus],
          check: (stdout) => assert.ok(JSON.parse(stdout).tables.scope.rows[0].count > 0),
        },
      ],
    };
  });
}
