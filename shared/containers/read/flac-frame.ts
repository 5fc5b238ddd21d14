/**
 * Decodes one FLAC frame (RFC 9639, section 9). It is ours because no npm package returns 32-bit samples exactly.
 * Samples are held in doubles: a side channel has up to 33 bits, and a prediction up to 53.
 */
import { viewOf } from '../../base/layout';
import type { StreamInfo } from '../flac-blocks';
import { crc16, crc8 } from '../flac-checksums';

export interface FlacFrame {
  /** Its first sample frame in the stream. */
  readonly position: number;
  readonly frames: number;
  /** Where its bytes end. */
  readonly end: number;
}

/** Reading may go this far past the end of the bytes that count. */
export const SLACK_BYTES = 8;
export const MOST_BLOCK_FRAMES = 2 ** 16;

const STEREO = { leftSide: 8, sideRight: 9, midSide: 10 };
const BITS_BY_CODE = [0, 8, 12, -1, 16, 20, 24, 32];
const FIXED_PREDICTORS = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];
/** A word that is read at any bit has at least this many good ones. */
const WORD_BITS = 25;

/** One error serves for all, since most of what is tried after damage is no frame, and a stack trace is costly. */
const NO_FRAME = new Error('This is no FLAC frame.');

class Bits {
  private readonly view: DataView;
  private readonly end: number;
  at: number;

  constructor(bytes: Uint8Array, start: number) {
    this.view = viewOf(bytes);
    this.end = (bytes.length - SLACK_BYTES) * 8;
    this.at = start * 8;
  }

  private word(): number {
    if (this.at > this.end) throw NO_FRAME;
    return this.view.getInt32(this.at >>> 3) << (this.at & 7);
  }

  unsigned(count: number): number {
    if (count > WORD_BITS) return this.unsigned(count - 16) * 0x10000 + this.unsigned(16);
    const value = count === 0 ? 0 : this.word() >>> (32 - count);
    this.at += count;
    return value;
  }

  signed(count: number): number {
    if (count > WORD_BITS) return this.signed(count - 16) * 0x10000 + this.unsigned(16);
    const value = count === 0 ? 0 : this.word() >> (32 - count);
    this.at += count;
    return value;
  }

  /** The zeros before the next one. */
  unary(): number {
    const start = this.at;
    let zeros;
    while ((zeros = Math.clz32(this.word())) >= WORD_BITS) this.at += WORD_BITS;
    this.at += zeros + 1;
    return this.at - start - 1;
  }

  rice(parameter: number, out: Float64Array, from: number, to: number): void {
    for (let index = from; index < to; index++) {
      const word = this.word();
      const zeros = Math.clz32(word);
      const length = zeros + 1 + parameter;
      let folded;
      if (length <= WORD_BITS) {
        // What is read still has the closing one above the low bits.
        folded = (word >>> (32 - length)) + ((zeros - 1) << parameter);
        this.at += length;
      } else folded = this.unary() * 2 ** parameter + this.unsigned(parameter);
      out[index] = (folded >>> 1) ^ -(folded & 1);
    }
  }
}

function readResidual(bits: Bits, out: Float64Array, order: number): void {
  const method = bits.unsigned(2);
  const size = out.length / 2 ** bits.unsigned(4);
  if (method > 1 || !Number.isInteger(size) || size < order) throw NO_FRAME;
  const escape = 2 ** (4 + method) - 1;
  for (let from = order, to = size; to <= out.length; from = to, to += size) {
    const parameter = bits.unsigned(4 + method);
    if (parameter < escape) bits.rice(parameter, out, from, to);
    else readPlain(bits, bits.unsigned(5), out.subarray(from, to));
  }
}

function readPlain(bits: Bits, width: number, out: Float64Array): Float64Array {
  for (let index = 0; index < out.length; index++) out[index] = bits.signed(width);
  return out;
}

function addPrediction(samples: Float64Array, weights: Float64Array, shift: number): void {
  const [order, scale] = [weights.length, 2 ** -shift];
  for (let index = order; index < samples.length; index++) {
    let sum = 0;
    for (let age = order - 1; age >= 0; age--) sum += weights[age]! * samples[index - 1 - age]!;
    samples[index]! += Math.floor(sum * scale);
  }
}

function readSubframe(bits: Bits, fullWidth: number, out: Float64Array): void {
  const type = bits.unsigned(7);
  const wasted = bits.unsigned(1) && bits.unary() + 1;
  const width = fullWidth - wasted;
  if (width < 1) throw NO_FRAME;
  if (type === 0) out.fill(bits.signed(width));
  else if (type === 1) readPlain(bits, width, out);
  else {
    const fixed = FIXED_PREDICTORS[type - 8];
    const order = fixed?.length ?? type - 31;
    if (!fixed && (order < 1 || order > 32)) throw NO_FRAME;
    readPlain(bits, width, out.subarray(0, order));
    const [precision, shift] = fixed ? [0, 0] : [bits.unsigned(4) + 1, bits.signed(5)];
    const weights = fixed ? Float64Array.from(fixed) : readPlain(bits, precision, new Float64Array(order));
    readResidual(bits, out, order);
    addPrediction(out, weights, shift);
  }
  if (wasted > 0) for (let index = 0, scale = 2 ** wasted; index < out.length; index++) out[index]! *= scale;
}

function undoStereo(mode: number, first: Float64Array, second: Float64Array): void {
  for (let index = 0; index < first.length; index++) {
    if (mode === STEREO.sideRight) first[index]! += second[index]!;
    else {
      // The mid channel lacks the bit that the side channel's lowest repeats.
      if (mode === STEREO.midSide) first[index]! += Math.ceil(second[index]! / 2);
      second[index] = first[index]! - second[index]!;
    }
  }
}

/** Coded like a character in UTF-8. */
function readNumber(bits: Bits): number {
  const lead = bits.unsigned(8);
  const length = Math.clz32(~lead << 24);
  if (length === 1 || length > 7) throw NO_FRAME;
  let value = lead & (0x7f >> length);
  for (let byte = 1; byte < length; byte++) value = value * 64 + (bits.unsigned(8) & 0x3f);
  return value;
}

function readBlockFrames(bits: Bits, code: number): number {
  if (code === 0) throw NO_FRAME;
  if (code === 6 || code === 7) return bits.unsigned((code - 5) * 8) + 1;
  return code === 1 ? 192 : code < 6 ? 144 << code : 1 << code;
}

function readFrame(bytes: Uint8Array, start: number, info: StreamInfo, planes: readonly Float64Array[]): FlacFrame {
  const bits = new Bits(bytes, start);
  const countsSamples = bits.unsigned(16) & 1;
  const [sizeCode, rateCode, mode] = [bits.unsigned(4), bits.unsigned(4), bits.unsigned(4)];
  const width = BITS_BY_CODE[bits.unsigned(4) >> 1] || info.bits;
  const number = readNumber(bits);
  const frames = readBlockFrames(bits, sizeCode);
  bits.unsigned(rateCode === 12 ? 8 : rateCode > 12 ? 16 : 0);
  bits.unsigned(8);
  const crc = crc8(bytes, start, bits.at / 8);
  const channels = mode < STEREO.leftSide ? mode + 1 : 2;
  if (crc !== 0 || mode > STEREO.midSide || channels !== info.channels || width !== info.bits) throw NO_FRAME;

  const outs = planes.map((plane) => plane.subarray(0, frames));
  const side = mode < STEREO.leftSide ? -1 : mode === STEREO.sideRight ? 0 : 1;
  outs.forEach((out, channel) => readSubframe(bits, width + Number(channel === side), out));
  const end = Math.ceil(bits.at / 8) + 2;
  if (end > bytes.length - SLACK_BYTES || crc16(bytes, start, end) !== 0) throw NO_FRAME;
  if (side >= 0) undoStereo(mode, outs[0]!, outs[1]!);
  const isFixed = !countsSamples && info.leastBlockFrames === info.mostBlockFrames;
  return { position: isFixed ? number * info.mostBlockFrames : number, frames, end };
}

/** Fills `planes` from the frame at `start`, if one of this stream is there and its checksums hold. */
export function decodeFlacFrame(
  bytes: Uint8Array,
  start: number,
  info: StreamInfo,
  planes: readonly Float64Array[],
): FlacFrame | undefined {
  if (bytes[start] !== 0xff || (bytes[start + 1]! & 0xfe) !== 0xf8) return undefined;
  try {
    return readFrame(bytes, start, info, planes);
  } catch (error) {
    if (error === NO_FRAME) return undefined;
    throw error;
  }
}
