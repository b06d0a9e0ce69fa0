// For Ripsaw's own packages: byte sources, decompression and encodings.
export { looksCompressed, withoutCompression } from './archive-names.ts';
export { BinaryError } from './binary-files.ts';
export { type ByteSource, readRange, type SourceReference, streamOf } from './byte-source.ts';
export type { Chunks } from './chunks.ts';
export { decode, isPlainText, textOf } from './decode.ts';
export { openSource } from './local-file.ts';
export { IDLE, Reader } from './reader.ts';
export { identityOf, statsOf } from './stats.ts';
