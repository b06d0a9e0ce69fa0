import { LINE_FEED } from '../base/bytes.ts';
import { SIGNATURE_BYTES } from './archives/signatures.ts';
import { bunzip2 } from './bzip2.ts';
import { type Chunks, peek } from './chunks.ts';
import { gunzip } from './gzip.ts';
import { unxz } from './xz.ts';
import { unzstd } from './zstd.ts';

const MAGIC_BYTES = 10;
/** A file may be compressed twice by mistake, but one that unpacks to itself must end. */
const MAX_LAYERS = 4;

/** Each lets its source overwrite a chunk with the next. */
const DECOMPRESSORS: [magic: RegExp, decompress: (chunks: Chunks) => Chunks][] = [
  [/^1f8b/, gunzip],
  // The second is a frame to skip, which parallel compressors put first.
  [/^(?:28b52ffd|5.2a4d18)/, unzstd],
  [/^425a683[1-9](?:314159265359|177245385090)/, bunzip2],
  [/^fd377a585a/, unxz],
];

export const magicOf = (head: Buffer) => head.toString('hex', 0, MAGIC_BYTES);

const decompressorFor = (head: Buffer) => DECOMPRESSORS.find(([magic]) => magic.test(magicOf(head)))?.[1];

export const isCompressed = (head: Buffer) => decompressorFor(head) !== undefined;

/** A short first line of text shows that no magic number is coming, so a quiet pipe is not waited for. */
export const showsMagic = (head: Buffer) => head.length >= MAGIC_BYTES || /^[ -~]+\r?\n/.test(head.toString('latin1'));

/** An archive shows later than compression does. */
function showsKind(head: Buffer): boolean {
  if (head.length >= SIGNATURE_BYTES || isCompressed(head)) return true;
  return showsMagic(head) && head.includes(LINE_FEED) && !magicOf(head).startsWith('504b0');
}

/** Undoes each layer of compression, as the bytes show it. Each chunk of `all` may be overwritten by the next. */
export async function decompress(bytes: Chunks): Promise<Awaited<ReturnType<typeof peek>> & { layers: number }> {
  let peeked = await peek(bytes, showsKind);
  for (let layers = 0; ; layers++) {
    const decompressor = decompressorFor(peeked.head);
    if (!decompressor || layers === MAX_LAYERS) return { ...peeked, layers };
    peeked = await peek(decompressor(peeked.all), showsKind);
  }
}
