import { createRequire } from 'node:module';

/** A library that is loaded on first use, because most runs never need it and every thread would pay for it. */
export function lazily<Library>(name: string): () => Library {
  let library: Library | undefined;
  return () => {
    library ??= createRequire(import.meta.url)(name) as Library;
    return library;
  };
}
