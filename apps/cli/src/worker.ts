// What the command's threads run. bin/worker.js loads it with the saved bytecode of all that it needs.
export { work } from '@ripsaw/scheduler/worker';
