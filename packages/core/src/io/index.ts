// For Ripsaw's own packages: byte sources, decompression and encodings.
export { BinaryError } from './binary-files.ts';
export type { Chunks } from './chunks.ts';
export { decode, isPlainText } from './decode.ts';
export { IDLE, Reader } from './reader.ts';
export { identityOf, openIfStill, statsOf } from './stats.ts';
