/** FLAC, with the WAV's headers and chunks carried as `flac --keep-foreign-metadata` carries them. */
import type { Piece } from '../../audio/pieces';
import { Failure } from '../../base/errors';
import { arrayOf, encode, NO_BYTES, struct, u16, u64 } from '../../base/layout';
import { formatRate } from '../../base/wording';
import { FORM_HEADER_BYTES } from '../../riff/chunk';
import { bytesPiece, sizeOfPieces } from '../../riff/write';
import type { Format } from '../../samples/format';
import { joinBytes, toLatin1 } from '../../text/bytes';
import {
  BLOCK,
  CARRIED_WAV,
  blockHeader,
  FLAC_MAGIC,
  flacBlock,
  MOST_BLOCK_BYTES,
  writeStreamInfo,
} from '../flac-blocks';
import { CHANNEL_MASK_COMMENT, writeComments, type Comment } from '../vorbis-comments';
import type { Codecs } from './codecs';
import { commentsOf, MOST_CHAPTERS, pictureOf, VENDOR } from './comments';
import { chaptersOf, describeChapters } from './contents';
import { slicePieces } from './slice-pieces';
import { FILE_TYPES } from './file-types';
import type { Encoder, Fit, PlannedWav, Stream, Wrapping, Writer } from './writer';

const MOST_CHANNELS = 8;
const MOST_SAMPLE_BYTES = 3;
const COMPRESSION_LEVEL = 5;
const BLOCK_FRAMES = 4096;
const MOST_SEEK_POINTS = 10_000;
const SECONDS_PER_SEEK_POINT = 10;
/** Lets a tagger add a little without moving the audio. */
const PADDING_BYTES = 4096;
const USUAL_COMPRESSION = 0.6;

const seekTableLayout = arrayOf(struct({ frame: u64, offset: u64, frames: u16 }));

function widthOf({ blockBytes, channels }: Format): number {
  return blockBytes / channels;
}

function fit(format: Format): Fit {
  const { encoding, validBits, channels, sampleRate, fullScale } = format;
  if (channels > MOST_CHANNELS) {
    throw new Failure('invalid', `FLAC holds ${MOST_CHANNELS} channels, not ${channels}. Pick some, or mix them down.`);
  }
  // The library writes only what a frame's own header can state.
  if (sampleRate > 0xffff && (sampleRate % 10 !== 0 || sampleRate / 10 > 0xffff)) {
    throw new Failure('invalid', `FLAC cannot be written at ${formatRate(sampleRate)}. Choose another sample rate.`);
  }
  if (encoding !== 'pcm') return { encoding: encoding === 'float' ? 'pcm24' : 'pcm16' };
  return widthOf(format) > MOST_SAMPLE_BYTES || fullScale ? { encoding: `pcm${Math.min(24, validBits)}` } : {};
}

function blocksPerSeekPoint({ format, frames }: Stream): number {
  return Math.ceil(Math.max(format.sampleRate * SECONDS_PER_SEEK_POINT, frames / MOST_SEEK_POINTS) / BLOCK_FRAMES);
}

/** The start of the file, which has the same size before its checksum and offsets are known as after. */
function opening(stream: Stream, md5: Uint8Array = NO_BYTES, offsets: readonly number[] = []): Uint8Array {
  const { format, frames } = stream;
  const step = blocksPerSeekPoint(stream) * BLOCK_FRAMES;
  const points = Array.from({ length: Math.ceil(frames / step) }, (_, index) => ({
    frame: BigInt(index * step),
    offset: BigInt(offsets[index] ?? 0),
    frames: Math.min(BLOCK_FRAMES, frames - index * step),
  }));
  // Whole bytes, since a WAV's unused bits may not be zero. Those that are cost FLAC nothing.
  const bits = widthOf(format) * 8;
  const info = { ...format, leastBlockFrames: BLOCK_FRAMES, mostBlockFrames: BLOCK_FRAMES, bits, frames, md5 };
  return joinBytes([
    toLatin1(FLAC_MAGIC),
    flacBlock(BLOCK.streamInfo, writeStreamInfo(info)),
    flacBlock(BLOCK.seekTable, encode(seekTableLayout, points, true)),
  ]);
}

/** A block for each part of the WAV. One that is too large goes on in further blocks, which readers join. */
function carried({ preamble, before, dataHeader, after, trailer }: PlannedWav): Piece[] {
  const id = toLatin1(CARRIED_WAV);
  const room = MOST_BLOCK_BYTES - id.length;
  const parts = [
    slicePieces(preamble, 0, FORM_HEADER_BYTES),
    slicePieces(preamble, FORM_HEADER_BYTES),
    ...before.map(({ pieces }) => pieces),
    dataHeader,
    ...after.map(({ pieces }) => pieces),
    trailer,
  ];
  return parts.flatMap((part) =>
    Array.from({ length: Math.ceil(sizeOfPieces(part) / room) }, (_, index) => {
      const content = [bytesPiece(id), ...slicePieces(part, index * room, (index + 1) * room)];
      return [bytesPiece(blockHeader(BLOCK.application, sizeOfPieces(content))), ...content];
    }).flat(),
  );
}

function wrap(wav: PlannedWav): Wrapping {
  const { format } = wav.document;
  const { comments, taken } = commentsOf(wav);
  const mask = `0x${format.channelMask.toString(16).toUpperCase().padStart(4, '0')}`;
  const speakers: Comment[] = format.channels > 2 || format.channelMask ? [[CHANNEL_MASK_COMMENT, mask]] : [];
  const notices: string[] = [];
  const blockIfItFits = (type: number, body: Uint8Array | undefined, what: string): Piece[] => {
    if (body && body.length > MOST_BLOCK_BYTES) notices.push(`Players will not see ${what}: FLAC allows 16 MB.`);
    return body && body.length <= MOST_BLOCK_BYTES ? [bytesPiece(flacBlock(type, body))] : [];
  };
  const head = [
    bytesPiece(opening({ format, frames: wav.frames })),
    ...blockIfItFits(BLOCK.comments, writeComments(VENDOR, [...comments, ...speakers]), 'the tags and chapters'),
    ...blockIfItFits(BLOCK.picture, pictureOf(wav), 'the cover'),
    ...carried(wav),
    bytesPiece(flacBlock(BLOCK.padding, new Uint8Array(PADDING_BYTES), true)),
  ];
  if (chaptersOf(wav).length > MOST_CHAPTERS) notices.push(`Players see the first ${MOST_CHAPTERS} markers only.`);
  const carries = wav.preamble.length > 0 ? ['Every chunk is carried along, so the WAV can be had back.'] : [];
  const audioSize = Math.round(wav.audioSize * USUAL_COMPRESSION);
  return {
    head,
    audioSize,
    isEstimate: true,
    tail: [],
    changes: [...describeChapters(taken.markers), ...carries],
    notices,
  };
}

function toIntegers(bytes: Uint8Array, width: number): Int32Array<ArrayBuffer> {
  const values = new Int32Array(bytes.length / width);
  for (let index = 0, at = 0; index < values.length; index++, at += width) {
    if (width === 3) values[index] = ((bytes[at + 2]! << 24) >> 8) | (bytes[at + 1]! << 8) | bytes[at]!;
    else values[index] = width === 2 ? ((bytes[at + 1]! << 24) >> 16) | bytes[at]! : bytes[at]! - 128;
  }
  return values;
}

async function encoder(stream: Stream, codecs: Codecs): Promise<Encoder> {
  const libflac = await codecs.flac();
  const { sampleRate, channels } = stream.format;
  const width = widthOf(stream.format);
  const spacing = blocksPerSeekPoint(stream);
  const encoded: Uint8Array[] = [];
  const offsets: number[] = [];
  let size = 0;
  let md5: Uint8Array | undefined;
  const id = libflac.create_libflac_encoder(sampleRate, channels, width * 8, COMPRESSION_LEVEL, 0, false, BLOCK_FRAMES);
  const check = (succeeded: boolean): void => {
    if (succeeded) return;
    throw new Failure('unsupported', `The FLAC encoder failed (state ${libflac.FLAC__stream_encoder_get_state(id)}).`);
  };
  const status = libflac.init_encoder_stream(
    id,
    (bytes, _size, frames, block) => {
      // The library's own metadata has no frames, and ours stands in its place.
      if (frames === 0) return;
      if (block % spacing === 0) offsets.push(size);
      size += bytes.length;
      encoded.push(bytes);
    },
    (info) => void (md5 = Uint8Array.from(info?.md5sum.match(/../g) ?? [], (digits) => parseInt(digits, 16))),
  );
  check(status === 0);
  return {
    add(samples) {
      const values = toIntegers(samples, width);
      check(libflac.FLAC__stream_encoder_process_interleaved(id, values, values.length / channels));
      return joinBytes(encoded.splice(0));
    },
    finish() {
      check(libflac.FLAC__stream_encoder_finish(id));
      return { rest: joinBytes(encoded), patch: { offset: 0, bytes: opening(stream, md5, offsets) } };
    },
    close: () => libflac.FLAC__stream_encoder_delete(id),
  };
}

export const flac: Writer = { ...FILE_TYPES.flac, fit, wrap, encoder };
