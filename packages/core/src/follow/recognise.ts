import { type Reader, readBytes, skipBytes } from '../io/reader.ts';
import type { LogFile } from './log-file.ts';
import { type Mark, type Place, startAlike } from './place.ts';

/** With a reader, which stands at the place's offset, the file goes on from there. Without, it is a shorter copy. */
type Recognition = { place: Place; reader?: Reader };

/** Which of the known logs a file holds, if any. */
export async function recognise(file: LogFile, head: Mark, places: readonly Place[]): Promise<Recognition | undefined> {
  const isOwn = (place: Place) => Number(place.file === file.birth);
  const kin = places
    .filter((place) => startAlike(place.head, head))
    .sort((left, right) => isOwn(right) - isOwn(left) || right.offset - left.offset);
  for (const place of kin) {
    const { at, bytes } = place.seam;
    const reader = await file.textFrom(at);
    const found = await readBytes(reader, bytes.length);
    const agrees = startAlike(place.seam, { at, bytes: found });
    const reaches =
      agrees && at + found.length + (await skipBytes(reader, place.offset - at - found.length)) === place.offset;
    if (reaches) return { place, reader };
    await reader.close();
    if (agrees && !isOwn(place)) return { place };
    if (isOwn(place)) place.file = '';
  }
  return undefined;
}
