// For Ripsaw's own packages: byte sources, decompression, archives and encodings.
export { looksCompressed, withoutCompression } from './archive-names.ts';
export { splitMemberPath } from './archives/member-paths.ts';
export { type Fault, type Member, membersOf } from './archives/members.ts';
export { BinaryError } from './binary-files.ts';
export { type ByteSource, partOf, readRange, type SourceReference, streamOf } from './byte-source.ts';
export type { Chunks } from './chunks.ts';
export { isPlainText, toPlainText } from './decode.ts';
export { openSource } from './local-file.ts';
export { IDLE, Reader } from './reader.ts';
export { sharesArchive, TextReader, textOf } from './source-text.ts';
export { identityOf, statsOf } from './stats.ts';
