/** AIFF, or AIFF-C for floats. Tags and the cover go into an ID3 chunk, where music players look for them. */
import { Failure } from '../../base/errors';
import { encode, NO_BYTES, u32, type Decoded, type Layout } from '../../base/layout';
import { MAX_U32 } from '../../base/limits';
import { clamp } from '../../base/numbers';
import { counted } from '../../base/wording';
import type { Fields, Loop } from '../../model/document';
import { chunkHeader, formHeader } from '../../riff/chunk';
import { bytesPiece, planChunk, sizeOfPieces, type StoredPiece } from '../../riff/write';
import { isLinear, type Format } from '../../samples/format';
import { toLatin1 } from '../../text/bytes';
import { DEFAULT_CODE_PAGE, UTF_8 } from '../../text/code-pages';
import { textCodec } from '../../text/text-codec';
import {
  aifcCommLayout,
  AIFF_TEXT_FIELDS,
  commLayout,
  comtLayout,
  instLayout,
  LOOP_MARKER_NAMES,
  markLayout,
  MOST_NAME_BYTES,
  ssndHeader,
} from '../aiff-chunks';
import { flipSigns, reverseEach } from '../sample-bytes';
import { leftOutNotices, loopsOf, markersOf } from './contents';
import { tagOf } from './id3';
import { FILE_TYPES } from './file-types';
import type { Encoder, Fit, PlannedWav, Stream, Wrapping, Writer } from './writer';

const AIFC_VERSION = 0xa2805140;
/** A marker's id is a positive 16-bit number. */
const MOST_MARKERS = 0x7fff;
const MOST_COMMENT_BYTES = 0xffff;
/** Forward and alternating, which AIFF numbers from 1. */
const LOOP_TYPES = [0, 1];
const NO_LOOP = { mode: 0, start: 0, end: 0 };
const WHOLE_KEYBOARD = { note: 60, fineTune: 0, gain: 0, lowNote: 0, highNote: 127, lowVelocity: 1, highVelocity: 127 };

const text = textCodec(UTF_8, DEFAULT_CODE_PAGE);

function chunkOf<T>(id: string, layout: Layout<T>, value: T): readonly StoredPiece[] {
  return planChunk(id, encode(layout, value, true), true).pieces;
}

function fit({ encoding, validBits, blockBytes, channels, fullScale }: Format): Fit {
  if (!isLinear(encoding)) return { encoding: 'pcm16' };
  const isPlain = !fullScale && blockBytes / channels === Math.ceil(validBits / 8);
  if (encoding === 'float') return isPlain ? {} : { encoding: `float${validBits}` };
  return isPlain && validBits <= 32 ? {} : { encoding: `pcm${Math.min(32, validBits)}` };
}

function formatChunks({ encoding, channels, sampleRate, validBits: bits }: Format, frames: number): StoredPiece[] {
  const common = { channels, frames, bits, sampleRate };
  if (encoding === 'pcm') return [...chunkOf('COMM', commLayout, common)];
  const compressed = { ...common, compression: `fl${bits}`, compressionName: toLatin1(`${bits}-bit floating point`) };
  return [...chunkOf('FVER', u32, AIFC_VERSION), ...chunkOf('COMM', aifcCommLayout, compressed)];
}

/** Cut between two characters. */
function atMost(size: number, bytes: Uint8Array): Uint8Array {
  while (size < bytes.length && bytes[size]! >> 6 === 0b10) size--;
  return bytes.subarray(0, size);
}

function instrumentOf(fields: Fields, loops: readonly Loop[], firstId: number): Decoded<typeof instLayout> {
  const stated = Object.keys(WHOLE_KEYBOARD).flatMap((name) => {
    const value = fields[`inst.${name}`] ?? (name === 'note' ? fields['smpl.unityNote'] : undefined);
    return value === undefined ? [] : [[name, clamp(Number(value), -128, 127)] as const];
  });
  const [sustainLoop = NO_LOOP, releaseLoop = NO_LOOP] = loops.map(({ type }, index) => ({
    mode: type + 1,
    start: firstId + 2 * index,
    end: firstId + 2 * index + 1,
  }));
  return { ...WHOLE_KEYBOARD, ...Object.fromEntries(stated), sustainLoop, releaseLoop };
}

function wrap(wav: PlannedWav): Wrapping {
  const { frames, audioSize } = wav;
  const { format, fields } = wav.document;
  const loops = loopsOf(wav, LOOP_TYPES).slice(0, 2);
  const markers = markersOf(wav)
    .filter(({ position }) => position <= frames)
    .slice(0, MOST_MARKERS - 2 * loops.length);
  const loopEnds = loops.flatMap(({ start, end }) => [
    { position: start, label: LOOP_MARKER_NAMES.start },
    { position: end + 1, label: LOOP_MARKER_NAMES.end },
  ]);
  let shortened = 0;
  const fitting = (value: string, size: number): Uint8Array => {
    const bytes = text.encode(value);
    if (bytes.length > size) shortened++;
    return atMost(size, bytes);
  };
  const marks = [...markers, ...loopEnds].map(({ position, label }, index) => ({
    id: index + 1,
    position,
    name: fitting(label, MOST_NAME_BYTES),
  }));
  const comments = markers.flatMap(({ note }, index) =>
    note ? [{ timeStamp: 0, marker: index + 1, text: fitting(note, MOST_COMMENT_BYTES) }] : [],
  );
  const isInstrument = loops.length > 0 || 'inst.note' in fields || 'smpl.unityNote' in fields;
  const { tag, tags } = tagOf(wav, []);
  const texts = Object.entries(AIFF_TEXT_FIELDS).filter(([, key]) => fields[key]);
  const chunks = [
    ...formatChunks(format, frames),
    ...(marks.length > 0 ? chunkOf('MARK', markLayout, marks) : []),
    ...(isInstrument ? chunkOf('INST', instLayout, instrumentOf(fields, loops, markers.length + 1)) : []),
    ...(comments.length > 0 ? chunkOf('COMT', comtLayout, comments) : []),
    ...texts.flatMap(([id, key]) => planChunk(id, text.encode(fields[key]!), true).pieces),
    ...(tag.length > 0 ? planChunk('ID3 ', tag, true).pieces : []),
    bytesPiece(encode(chunkHeader, { id: 'SSND', size: ssndHeader.size + audioSize }, true)),
    bytesPiece(encode(ssndHeader, { offset: 0, blockSize: 0 }, true)),
  ];
  const pad = new Uint8Array(audioSize % 2);
  const size = 'AIFF'.length + sizeOfPieces(chunks) + audioSize + pad.length;
  if (size > MAX_U32) throw new Failure('too-large', 'AIFF cannot be larger than 4 GB. Export as FLAC or WAV instead.');
  const form = { container: 'FORM', size, formType: format.encoding === 'pcm' ? 'AIFF' : 'AIFC' };
  const hasTag = (key: string): boolean => tags(key) || texts.some(([, own]) => own === key);
  return {
    head: [bytesPiece(encode(formHeader, form, true)), ...chunks],
    audioSize,
    tail: [bytesPiece(pad)],
    changes: [],
    notices: [
      ...leftOutNotices(aiff.name, wav, { markers, loops, lengths: false, tags: hasTag, groups: ['inst'] }),
      ...(shortened > 0 ? [`${counted(shortened, 'label or note is', 'labels or notes are')} cut to fit AIFF.`] : []),
    ],
  };
}

async function encoder({ format }: Stream): Promise<Encoder> {
  const width = format.blockBytes / format.channels;
  return {
    add(samples) {
      if (width === 1) flipSigns(samples);
      else reverseEach(samples, width);
      return samples;
    },
    finish: () => ({ rest: NO_BYTES }),
  };
}

export const aiff: Writer = {
  ...FILE_TYPES.aiff,
  fit,
  wrap,
  encoder,
};
