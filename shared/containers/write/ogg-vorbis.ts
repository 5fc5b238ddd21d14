/** Ogg Vorbis. The library's comment header is empty, so its pages are numbered anew around ours. */
import { Failure } from '../../base/errors';
import { clamp } from '../../base/numbers';
import { memorySources, SourceReader } from '../../riff/source';
import { channelsName, type Format } from '../../samples/format';
import { joinBytes, toBase64, toLatin1 } from '../../text/bytes';
import { PacketJoiner, packetPages, readPage, writePage, type Page } from '../ogg';
import { PICTURE_COMMENT, writeComments, type Comment } from '../vorbis-comments';
import type { Codecs } from './codecs';
import { commentsOf, pictureOf, VENDOR } from './comments';
import { describeChapters, leftOutNotices } from './contents';
import { planesOf, sizeAt } from './lossy';
import { FILE_TYPES } from './file-types';
import type { Encoder, Fit, PlannedWav, Stream, Wrapping, Writer } from './writer';

/** The nominal kbit/s of each quality from -1 to 10 at 44.1 and 48 kHz, for mono and for stereo. */
const NOMINAL = [
  [32, 48, 60, 70, 80, 86, 96, 110, 120, 140, 160, 240],
  [45, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 500],
];
const LOWEST_QUALITY = -1;
const USUAL_QUALITY = 5;
const RATE_RANGE = [8000, 192_000] as const;
const HEADER_PACKETS = 3;
const COMMENT_PACKET = '\x03vorbis';
const FRAMING_BIT = 1;

function fit({ sampleRate }: Format): Fit {
  return { mostChannels: 2, sampleRate: clamp(sampleRate, ...RATE_RANGE) };
}

/** The library is driven by quality alone. */
function qualityFor(format: Format, bitrate: number): number {
  const steps = NOMINAL[format.channels - 1]!;
  const above = steps.findIndex((step, index) => index > 0 && step >= bitrate);
  if (above < 0 || bitrate < steps[0]!) {
    const range = `${steps[0]} to ${steps.at(-1)} kbit/s`;
    throw new Failure('invalid', `Ogg Vorbis takes ${range} for ${channelsName(format)}, not ${bitrate}.`);
  }
  return LOWEST_QUALITY + above - (steps[above]! - bitrate) / (steps[above]! - steps[above - 1]!);
}

function wrap(wav: PlannedWav, asked?: number): Wrapping {
  const { format } = wav.document;
  const bitrate = asked ?? NOMINAL[format.channels - 1]![USUAL_QUALITY - LOWEST_QUALITY]!;
  qualityFor(format, bitrate);
  const { comments, taken } = commentsOf(wav);
  const picture = pictureOf(wav);
  const cover: Comment[] = picture ? [[PICTURE_COMMENT, toBase64(picture)]] : [];
  const body = writeComments(VENDOR, [...comments, ...cover]);
  const tags = joinBytes([toLatin1(COMMENT_PACKET), body, Uint8Array.of(FRAMING_BIT)]);
  return {
    head: [],
    audioSize: tags.length + sizeAt(bitrate, wav.frames, format),
    isEstimate: true,
    tail: [],
    bitrate,
    tags,
    changes: [
      ...describeChapters(taken.markers),
      ...taken.loops.map(() => 'The loop becomes LOOPSTART and LOOPLENGTH.'),
    ],
    notices: leftOutNotices(oggVorbis.name, wav, taken),
  };
}

async function encoder({ format, frames, bitrate, tags }: Stream, codecs: Codecs): Promise<Encoder> {
  const vorbis = await (await codecs.lameAndVorbis()).createOggEncoder();
  // Files that are chained need different numbers, and the same export should give the same bytes.
  const serial = tags!.reduce((hash, byte) => (hash * 31 + byte) % 2 ** 31, frames % 2 ** 31);
  const { channels, sampleRate } = format;
  vorbis.configure({
    channels: channels as 1 | 2,
    sampleRate,
    vbrQuality: qualityFor(format, bitrate!),
    oggSerialNo: serial,
  });
  const joiner = new PacketJoiner();
  const headers: Uint8Array[] = [];
  let sequence = 0;
  const inPlaceOf = (page: Page): Page[] => {
    if (headers.length === HEADER_PACKETS) return [page];
    if (headers.push(...joiner.add(page)) < HEADER_PACKETS) return [];
    return [...packetPages([headers[0]!], serial, 0), ...packetPages([tags!, headers[2]!], serial, 1)];
  };
  const repaged = (bytes: Uint8Array): Uint8Array => {
    const reader = new SourceReader(memorySources(bytes), 0);
    const pages: Page[] = [];
    for (let page = readPage(reader, 0); page; page = readPage(reader, page.end)) pages.push(...inPlaceOf(page));
    return joinBytes(pages.map((page) => writePage({ ...page, sequence: sequence++ })));
  };
  const toPlanes = planesOf(format);
  return {
    add: (samples) => repaged(vorbis.encode(toPlanes(samples))),
    finish: () => ({ rest: repaged(vorbis.finalize()) }),
  };
}

export const oggVorbis: Writer = {
  ...FILE_TYPES.ogg,
  fit,
  wrap,
  encoder,
};
