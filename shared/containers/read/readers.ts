/** The formats that open as a new WAV. They are told by content, never by name. */
import { endOfTags } from '../../riff/identify';
import type { SourceReader } from '../../riff/source';
import { aiff } from './aiff';
import { flac } from './flac';
import { mp3 } from './mp3';
import { ogg } from './ogg';
import type { Reader } from './reader';
import { wave64 } from './wave64';

/** MP3 has no signature, so it comes last. */
const READERS: readonly Reader[] = [flac, ogg, aiff, wave64, mp3];

export function readerFor(file: SourceReader): Reader | undefined {
  const start = endOfTags(file);
  return READERS.find((reader) => reader.recognises(file, start));
}
