/** FLAC, with the WAV's headers and chunks carried as `flac --keep-foreign-metadata` carries them. */
import type { Piece } from '../../audio/pieces';
import { Failure } from '../../base/errors';
import { formatRate } from '../../base/wording';
import { FORM_HEADER_BYTES } from '../../riff/chunk';
import { bytesPiece, sizeOfPieces } from '../../riff/write';
import type { Format } from '../../samples/format';
import { toLatin1 } from '../../text/bytes';
import { BLOCK, CARRIED_WAV, blockHeader, flacBlock, MOST_BLOCK_BYTES } from '../flac-blocks';
import { CHANNEL_MASK_COMMENT, writeComments, type Comment } from '../vorbis-comments';
import { commentsOf, MOST_CHAPTERS, pictureOf, VENDOR } from './comments';
import { chaptersOf, describeChapters } from './contents';
import { slicePieces } from './slice-pieces';
import { FILE_TYPES } from './file-types';
import { encoder, joiner, opening, widthOf } from './flac-stream';
import type { Fit, PlannedWav, Wrapping, Writer } from './writer';

const MOST_CHANNELS = 8;
const MOST_SAMPLE_BYTES = 3;
/** Lets a tagger add a little without moving the audio. */
const PADDING_BYTES = 4096;
const USUAL_COMPRESSION = 0.6;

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

export const flac: Writer = { ...FILE_TYPES.flac, fit, wrap, encoder, joiner, joinsExactly: true };
