/** FLAC's audio and what depends on it. No frame depends on another, so parts make the stream that one encoder would. */
import { Failure } from '../../base/errors';
import { arrayOf, encode, NO_BYTES, struct, u16, u64, viewOf } from '../../base/layout';
import { sumOf } from '../../base/numbers';
import type { Instruments } from '../../chunks/measurement';
import type { Format } from '../../samples/format';
import { joinBytes, toLatin1 } from '../../text/bytes';
import { BLOCK, FLAC_MAGIC, flacBlock, writeStreamInfo } from '../flac-blocks';
import type { Codecs } from './codecs';
import { renumbered } from './flac-renumber';
import type { Encoder, Joiner, Stream } from './writer';

const BLOCK_FRAMES = 4096;
/** Levels 1 and 4 would carry their choice of stereo coding from frame to frame. */
const COMPRESSION_LEVEL = 5;
const PART_SAMPLES = 2 ** 20;
const MOST_SEEK_POINTS = 10_000;
const SECONDS_PER_SEEK_POINT = 10;

const seekTableLayout = arrayOf(struct({ frame: u64, offset: u64, frames: u16 }));

export function widthOf({ blockBytes, channels }: Format): number {
  return blockBytes / channels;
}

function blocksPerSeekPoint({ format, frames }: Stream): number {
  return Math.ceil(Math.max(format.sampleRate * SECONDS_PER_SEEK_POINT, frames / MOST_SEEK_POINTS) / BLOCK_FRAMES);
}

/** The start of the file, which has the same size before its checksum and offsets are known as after. */
export function opening(stream: Stream, md5: Uint8Array = NO_BYTES, blockSizes: readonly number[] = []): Uint8Array {
  const { format, frames } = stream;
  const spacing = blocksPerSeekPoint(stream);
  const step = spacing * BLOCK_FRAMES;
  let size = 0;
  const offsets = blockSizes.map((blockSize) => (size += blockSize) - blockSize);
  const points = Array.from({ length: Math.ceil(frames / step) }, (_, index) => ({
    frame: BigInt(index * step),
    offset: BigInt(offsets[index * spacing] ?? 0),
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

function toIntegers(signed: Uint8Array, width: number): Int32Array<ArrayBuffer> {
  const values = new Int32Array(signed.length / width);
  const view = viewOf(signed);
  const spare = 32 - 8 * width;
  // A sample is read as the top of a word. The first few have no word around them.
  const first = Math.min(values.length, 3);
  const padded = viewOf(joinBytes([new Uint8Array(4 - width), signed.subarray(0, first * width)]));
  for (let index = 0; index < first; index++) values[index] = padded.getInt32(index * width, true) >> spare;
  for (let index = first, at = (first + 1) * width - 4; index < values.length; index++, at += width)
    values[index] = view.getInt32(at, true) >> spare;
  return values;
}

export async function encoder(stream: Stream, codecs: Codecs, start?: number): Promise<Encoder> {
  const libflac = await codecs.flac();
  const { sampleRate, channels } = stream.format;
  const width = widthOf(stream.format);
  const encoded: Uint8Array[] = [];
  const facts = { samples: [] as Uint8Array[], blockSizes: [] as number[] };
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
      const pieces = start ? renumbered(bytes, block, start / BLOCK_FRAMES + block) : [bytes];
      encoded.push(...pieces);
      facts.blockSizes.push(sumOf(pieces, ({ length }) => length));
    },
    (info) => void (md5 = Uint8Array.from(info?.md5sum.match(/../g) ?? [], (digits) => parseInt(digits, 16))),
  );
  check(status === 0);
  return {
    add(samples) {
      const signed = width === 1 ? samples.map((byte) => byte ^ 0x80) : samples;
      const values = toIntegers(signed, width);
      if (start !== undefined) facts.samples.push(new Uint8Array(signed));
      check(libflac.FLAC__stream_encoder_process_interleaved(id, values, values.length / channels));
      return joinBytes(encoded.splice(0));
    },
    finish() {
      check(libflac.FLAC__stream_encoder_finish(id));
      const rest = joinBytes(encoded);
      return start === undefined
        ? { rest, patch: { offset: 0, bytes: opening(stream, md5, facts.blockSizes) } }
        : { rest, facts };
    },
    close: () => libflac.FLAC__stream_encoder_delete(id),
  };
}

export function joiner(stream: Stream, _offset: number, { md5 }: Pick<Instruments, 'md5'>): Joiner {
  const { format, frames } = stream;
  const partFrames = Math.ceil(PART_SAMPLES / format.channels / BLOCK_FRAMES) * BLOCK_FRAMES;
  const checksum = md5();
  const blockSizes: number[] = [];
  return {
    parts: Array.from({ length: Math.ceil(frames / partFrames) }, (_, index) => ({
      start: index * partFrames,
      end: Math.min(frames, (index + 1) * partFrames),
    })),
    async add(_part, { bytes, facts }) {
      for (const samples of facts!.samples) checksum.update(samples);
      blockSizes.push(...facts!.blockSizes);
      return bytes;
    },
    finish: () => ({ rest: NO_BYTES, patch: { offset: 0, bytes: opening(stream, checksum.digest(), blockSizes) } }),
  };
}
