// Preloaded into each contender, to tell its peak memory on descriptor 3.
import fs = require('node:fs');
import threads = require('node:worker_threads');

const STATUS = '/proc/self/status';

/** On Linux, maxRSS starts from the parent's size. */
function peakKibibytes(): number {
  const stated = fs.existsSync(STATUS) && /VmHWM:\s*(\d+)/.exec(fs.readFileSync(STATUS, 'utf8'));
  return stated ? Number(stated[1]) : process.resourceUsage().maxRSS;
}

if (threads.isMainThread) process.on('exit', () => fs.writeSync(3, String(peakKibibytes() * 1024)));
