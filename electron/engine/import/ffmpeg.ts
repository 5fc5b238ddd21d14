/** Audio that none of our codecs knows, and the chapters, tags and cover of a file that none of our readers knows. */
import { enforceLimit } from '@shared/base/limits';
import { parseSeconds } from '@shared/base/time';
import { readFormat } from '@shared/chunks/fmt';
import { foundInComments } from '@shared/containers/read/comments';
import { damageAt } from '@shared/containers/read/decoded-audio';
import { chaptersAsMarkers, type Sound } from '@shared/containers/read/new-wav';
import type { Reading } from '@shared/containers/read/read-file';
import type { Found } from '@shared/containers/read/reader';
import type { Comment } from '@shared/containers/vorbis-comments';
import { ffmetadata } from '@shared/lists/formats/ffmetadata';
import type { ReadContext } from '@shared/lists/list-format';
import { HEADER_BYTES } from '@shared/riff/chunk';
import { runFfmpeg, type FfmpegInput } from './run-ffmpeg';

/** What holds each of ffmpeg's sample formats whole. */
const ENCODERS: Readonly<Record<string, string>> = {
  u8: 'pcm_u8',
  s16: 'pcm_s16le',
  's32 (20 bit)': 'pcm_s24le',
  's32 (24 bit)': 'pcm_s24le',
  s32: 'pcm_s32le',
  dbl: 'pcm_f64le',
};
/** ffmpeg's names that are not those of Vorbis comments. Those that say only how the file was packed have none. */
const COMMENT_NAMES: Readonly<Record<string, string>> = {
  ALBUM_ARTIST: 'ALBUMARTIST',
  DISC: 'DISCNUMBER',
  MAJOR_BRAND: '',
  MINOR_VERSION: '',
  COMPATIBLE_BRANDS: '',
  ENCODER: '',
};

async function outputOf(input: FfmpegInput, options: string): Promise<{ bytes: Buffer; log: string }> {
  const parts: Buffer[] = [];
  let size = 0;
  const { log } = await runFfmpeg(input, options.split(' '), (bytes) => {
    enforceLimit('metadataBytes', (size += bytes.length));
    parts.push(bytes);
  });
  return { bytes: Buffer.concat(parts), log };
}

function commentsIn(metadata: string): Comment[] {
  const lines = [...metadata.matchAll(/(?:\\.|[^\n])+/gs)].map(([line]) => line);
  const end = lines.findIndex((line) => line.startsWith('['));
  return lines.slice(0, end < 0 ? undefined : end).flatMap((line): Comment[] => {
    const [, key = '', value = ''] = /^([^;=]+)=(.*)/s.exec(line) ?? [];
    const name = COMMENT_NAMES[key.toUpperCase()] ?? key.toUpperCase();
    return name ? [[name, value.replace(/\\(.)/gs, '$1')]] : [];
  });
}

async function metadataOf(input: FfmpegInput, metadata: string, log: string, sound: Sound): Promise<Found> {
  const { sampleRate, blockBytes } = sound.format;
  const timeline = { sampleRate, frames: sound.size / blockBytes };
  // Chapters have no attachments to keep, and the text is ffmpeg's own.
  const chapters = ffmetadata.read(metadata.replace(/^(START|END)=-\d+/gm, '$1=0'), timeline as ReadContext);
  const picture = /^ {0,4}Stream #(0:\d+).*\(attached pic\)/m.exec(log)?.[1];
  return {
    ...foundInComments(commentsIn(metadata), timeline),
    markers: chaptersAsMarkers(chapters, sound),
    cover: picture ? (await outputOf(input, `-map ${picture} -c copy -frames:v 1 -f image2pipe`)).bytes : undefined,
  };
}

/** `undefined` if it finds no audio that it can decode. */
export async function readWithFfmpeg(
  input: FfmpegInput,
  write: (bytes: Uint8Array) => void,
  onProgress?: (fraction: number) => void,
): Promise<Reading | undefined> {
  // Ogg keeps its tags with the stream.
  const described = await outputOf(input, `-map_metadata ${input.demuxer === 'ogg' ? '0:s:a:0' : '0'} -f ffmetadata`);
  const [, samples = '', bits = ''] =
    /^ {0,4}Stream #.*Audio: .*? Hz, [^,]+, (u8|s16|s32|dbl|flt)p?( \(2[04] bit\))?/m.exec(described.log) ?? [];
  const seconds = parseSeconds(/^ {2}Duration: ([\d:.]+)/m.exec(described.log)?.[1] ?? '');
  const encoder = ENCODERS[samples + bits] ?? 'pcm_f32le';

  // It writes a WAV, for the sake of the header, which has nothing after `fmt ` but the start of `data`.
  let head = Buffer.alloc(0);
  let format: Sound['format'] | undefined;
  let size = 0;
  const options = `-v error -map 0:a:0 -map_metadata -1 -map_chapters -1 -bitexact -c:a ${encoder} -f wav`;
  const { log, succeeded } = await runFfmpeg(input, options.split(' '), (bytes) => {
    if (!format) {
      head = Buffer.concat([head, bytes]);
      const [fmt, data] = [head.indexOf('fmt '), head.indexOf('data')];
      enforceLimit('metadataBytes', head.length);
      if (fmt < 0 || data < 0 || head.length < data + HEADER_BYTES) return;
      format = readFormat(head.subarray(fmt + HEADER_BYTES, data), false, 0).format;
      bytes = head.subarray(data + HEADER_BYTES);
    }
    write(bytes);
    size += bytes.length;
    if (seconds) onProgress?.(Math.min(1, size / format.blockBytes / format.sampleRate / seconds));
  });
  if (!format || size < format.blockBytes) return undefined;

  const sound = { format, size: size - (size % format.blockBytes) };
  const damage = damageAt('audio-damaged', 0, 'ffmpeg met damage in the audio, so some of it may be missing.');
  const found = await metadataOf(input, described.bytes.toString(), described.log, sound);
  return { sound, found, problems: succeeded && !log.trim() ? [] : [damage] };
}
