import type { Problem } from '../../riff/problem';
import { endOfTags } from '../../riff/identify';
import type { SourceReader } from '../../riff/source';
import { DEFAULT_CODE_PAGE } from '../../text/code-pages';
import { textCodec } from '../../text/text-codec';
import { DecodedAudio } from './decoded-audio';
import { decodeMpeg, findFrame } from './mpeg-stream';
import type { Sound } from './new-wav';
import type { Decoders, Found, Input } from './reader';
import { readerFor } from './readers';

export interface Reading {
  readonly found: Found;
  /** Absent if the codec is none of ours. */
  readonly sound?: Sound;
  readonly problems: readonly Problem[];
}

export interface ReadingTools {
  readonly decoders: Decoders;
  /** Takes the bytes of the audio, in order. They may go on past the size that the reading gives. */
  readonly write?: (bytes: Uint8Array) => void;
  readonly onProgress?: (fraction: number) => void;
  /** For text that is not UTF-8. */
  readonly codePage?: number;
}

async function readWith(
  file: SourceReader,
  { decoders, write, onProgress, codePage = DEFAULT_CODE_PAGE }: ReadingTools,
  read: (input: Input) => Found | Promise<Found>,
): Promise<Reading> {
  const audio = new DecodedAudio(write);
  const reached = (offset: number): void => onProgress?.(offset / file.size);
  const found = await read({ file, start: endOfTags(file), text: textCodec(0, codePage), decoders, audio, reached });
  audio.flush();
  const { format, size, problems } = audio;
  return { found, sound: format && { format, size }, problems };
}

/** Reads a file of another format. */
export function readFile(file: SourceReader, tools: ReadingTools): Promise<Reading> {
  return readWith(file, tools, (input) => readerFor(file)?.read(input) ?? {});
}

/** Reads a source that is the `data` of a WAV with MPEG audio. As in ffmpeg, every frame counts and none is trimmed. */
export function readMpegData(data: SourceReader, tools: ReadingTools): Promise<Reading> {
  return readWith(data, tools, async (input) => {
    const like = findFrame(data, { from: input.start, end: data.size });
    if (like) await decodeMpeg(input, { like, start: like.offset, end: data.size });
    return {};
  });
}
