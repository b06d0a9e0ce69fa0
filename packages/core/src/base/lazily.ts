import { createRequire } from 'node:module';

/** A library that is loaded on first use, because most runs never need it and every thread would pay for it. */
export function lazily<Library>(name: string): () => Library {
  let library: Library | undefined;
  return () => {
    library ??= createRequire(import.meta.filename)(name) as Library;
    return library;
  };
}

export const crypto = lazily<typeof import('node:crypto')>('node:crypto');
export const zlib = lazily<typeof import('node:zlib')>('node:zlib');
export const encodings = lazily<typeof import('iconv-lite')>('iconv-lite');
