import { createRequire } from 'node:module';
import { ensureBuilt } from './ensure-built.js';

await ensureBuilt();
// pnpm runs this script in apps/cli, but paths are meant from where the user typed them.
if (process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
createRequire(import.meta.url)('../apps/cli/bin/ripsaw.js');
