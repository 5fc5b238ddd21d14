/** MP3 at a constant bit rate, in which every player finds a chapter's time. */
import { Failure } from '../../base/errors';
import { NO_BYTES } from '../../base/layout';
import { formatRate } from '../../base/wording';
import { bytesPiece } from '../../riff/write';
import type { Format } from '../../samples/format';
import { joinBytes } from '../../text/bytes';
import type { Codecs } from './codecs';
import { chaptersOf, describeChapters, leftOutNotices } from './contents';
import { tagOf } from './id3';
import { planesOf, sizeAt } from './lossy';
import { blankInfoFrame, crc16, filledInfoFrame } from './mp3-info-frame';
import { makeSeam } from './mp3-seam';
import { FILE_TYPES } from './file-types';
import type { Encoder, Fit, Joiner, PlannedWav, Stream, Wrapping, Writer } from './writer';

const RATES = [8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000] as const;
const BITRATES = [8, 16, 24, 32, 40, 48, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320] as const;
const USUAL_BITRATE_PER_CHANNEL = 96;
/** In MPEG frames. At 44.1 kHz their sizes repeat after 49, so parts keep the bit rate exact. */
const PART = 20 * 49;
const OVERLAP = 32;

/** LAME turns the sound down by this much, which would miss a loudness target by up to 0.45 LU. */
function scaleOfLame(bitrate: number): number {
  return bitrate <= 160 ? 0.95 : bitrate <= 192 ? 0.97 : bitrate <= 224 ? 0.98 : 1;
}

function fit({ sampleRate }: Format): Fit {
  const highest = sampleRate % 44100 === 0 ? 44100 : 48000;
  return { mostChannels: 2, sampleRate: RATES.find((rate) => rate >= sampleRate) ?? highest };
}

function bitrateFor({ sampleRate, channels }: Format, asked: number | undefined): number {
  const [lowest, highest] = sampleRate >= 32000 ? [32, 320] : sampleRate >= 16000 ? [8, 160] : [8, 64];
  const allowed: number[] = BITRATES.filter((bitrate) => bitrate >= lowest && bitrate <= highest);
  if (asked === undefined) return Math.min(highest, channels * USUAL_BITRATE_PER_CHANNEL);
  if (allowed.includes(asked)) return asked;
  throw new Failure('invalid', `MP3 at ${formatRate(sampleRate)} takes ${allowed.join(', ')} kbit/s, not ${asked}.`);
}

function wrap(wav: PlannedWav, asked?: number): Wrapping {
  const { format } = wav.document;
  if (wav.frames === 0) throw new Failure('invalid', 'MP3 cannot hold a file without audio.');
  const bitrate = bitrateFor(format, asked);
  const markers = chaptersOf(wav);
  const { tag, tags } = tagOf(wav, markers);
  return {
    head: [bytesPiece(tag)],
    audioSize: sizeAt(bitrate, wav.frames, format),
    isEstimate: true,
    tail: [],
    bitrate,
    changes: describeChapters(markers),
    notices: leftOutNotices(mp3.name, wav, { markers, lengths: true, loops: [], tags }),
  };
}

async function encoder({ format, bitrate }: Stream, codecs: Codecs): Promise<Encoder> {
  const lame = await (await codecs.lameAndVorbis()).createMp3Encoder();
  lame.configure({
    channels: format.channels as 1 | 2,
    sampleRate: format.sampleRate,
    // Left to itself, LAME would resample at a low bit rate.
    outputSampleRate: format.sampleRate as (typeof RATES)[number],
    bitrate: bitrate as (typeof BITRATES)[number],
  });
  const toPlanes = planesOf(format, 1 / scaleOfLame(bitrate!));
  return { add: (samples) => lame.encode(toPlanes(samples)), finish: () => ({ rest: lame.finalize() }) };
}

function joiner({ format, frames, bitrate }: Stream, offset: number): Joiner {
  const unit = format.sampleRate >= 32000 ? 1152 : 576;
  const count = Math.max(1, Math.round(frames / (PART * unit)));
  let held = { start: 0, bytes: NO_BYTES, written: 0 };
  let blank = NO_BYTES;
  let size = 0;
  let checksum = 0;
  const release = (end?: number): Uint8Array => {
    const bytes = held.bytes.subarray(held.written, end);
    const isFirst = size === 0;
    size += bytes.length;
    checksum = crc16(bytes, checksum);
    return isFirst ? joinBytes([(blank = blankInfoFrame(bytes)), bytes]) : bytes;
  };
  return {
    parts: Array.from({ length: count }, (_, index) => ({
      start: index * PART * unit,
      end: index === count - 1 ? frames : ((index + 1) * PART + OVERLAP) * unit,
    })),
    async add({ start, end }, { bytes }, encode) {
      const seam = start > 0 && makeSeam(held.bytes, bytes, (start - held.start) / unit);
      if (!seam) {
        // The same start gives the same first frames, so the last seam still holds.
        held.bytes = start > 0 ? (await encode({ start: held.start, end })).bytes : bytes;
        return NO_BYTES;
      }
      const finished = release(seam[0]);
      held = { start, bytes, written: seam[1] };
      return finished;
    },
    finish() {
      const rest = release();
      return { rest, patch: { offset, bytes: filledInfoFrame(blank, { frames, bitrate: bitrate!, size, checksum }) } };
    },
  };
}

export const mp3: Writer = {
  ...FILE_TYPES.mp3,
  fit,
  wrap,
  encoder,
  joiner,
};
