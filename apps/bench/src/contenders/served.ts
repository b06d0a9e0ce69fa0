// Starts a server, has curl upload a log to it or export one slowly, and prints the number of records. The peak memory
// that is reported is the server's.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { PEAK_REPORTER } from '../race.ts';
import { RIPSAW } from '../workbench.ts';

const CLIENTS: Record<string, string> = {
  upload: `curl -sSf -X POST -T "$0" "$1/api/analyze$2" | grep -o '"matched":[0-9]*' | cut -d: -f2`,
  export: 'curl -sSf --limit-rate 100M "$1/api/rows$2" | wc -l',
};

const [way, path] = process.argv.slice(2);
const server = spawn(process.execPath, ['--require', PEAK_REPORTER, RIPSAW, 'serve', path], {
  stdio: [0, 'pipe', 2, 3],
});
try {
  const { origin, search } = new URL(String((await once(server.stdout as Readable, 'data'))[0]));
  execFileSync('sh', ['-c', CLIENTS[way], path, origin, search], { stdio: 'inherit' });
} finally {
  server.kill('SIGINT');
}
