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
import { FILE_TYPES } from './file-types';
import type { Encoder, Fit, PlannedWav, Stream, Wrapping, Writer } from './writer';

const RATES = [8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000] as const;
const BITRATES = [8, 16, 24, 32, 40, 48, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320] as const;
const USUAL_BITRATE_PER_CHANNEL = 96;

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

async function encoder({ format, frames, bitrate }: Stream, offset: number, codecs: Codecs): Promise<Encoder> {
  const lame = await (await codecs.lameAndVorbis()).createMp3Encoder();
  lame.configure({
    channels: format.channels as 1 | 2,
    sampleRate: format.sampleRate,
    // Left to itself, LAME would resample at a low bit rate.
    outputSampleRate: format.sampleRate as (typeof RATES)[number],
    bitrate: bitrate as (typeof BITRATES)[number],
  });
  const toPlanes = planesOf(format, 1 / scaleOfLame(bitrate!));
  let blank = NO_BYTES;
  let size = 0;
  let checksum = 0;
  const withRoomForInfo = (bytes: Uint8Array): Uint8Array => {
    const isFirst = size === 0 && bytes.length > 0;
    size += bytes.length;
    checksum = crc16(bytes, checksum);
    return isFirst ? joinBytes([(blank = blankInfoFrame(bytes)), bytes]) : bytes;
  };
  return {
    add: (samples) => withRoomForInfo(lame.encode(toPlanes(samples))),
    finish() {
      const rest = withRoomForInfo(lame.finalize());
      return { rest, patch: { offset, bytes: filledInfoFrame(blank, { frames, bitrate: bitrate!, size, checksum }) } };
    },
  };
}

export const mp3: Writer = {
  ...FILE_TYPES.mp3,
  fit,
  wrap,
  encoder,
};
