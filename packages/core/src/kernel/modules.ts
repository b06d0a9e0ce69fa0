import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { entryOf } from '../base/collections.ts';

const compiled = new Map<string, WebAssembly.Module>();

/** V8 shares the machine code among the threads that load the same bytes, so each function is optimised once. */
export function compiledModule(name: 'kernel' | 'inflate' | 'fold-json'): WebAssembly.Module {
  // The same file whether this module runs from src/ or from the bundle.
  const read = () => readFileSync(join(import.meta.dirname, `../../dist/${name}.wasm`));
  return entryOf(compiled, name, () => new WebAssembly.Module(read()));
}
