/** The chunks of AIFF 1.3 and AIFF-C, all big-endian. */
import { fourCC, i16, i8, struct, u16, u32, u64, u8, type Layout } from '../base/layout';
import { bytesSizedBy, countedBy, record } from './layouts';

const extendedParts = struct({ exponent: u16, mantissa: u64 });
/** The exponent at which the 64-bit mantissa is a whole number. */
const BIAS = 16383 + 63;

/** An 80-bit float above zero. */
const extended: Layout<number> = {
  size: extendedParts.size,
  read(from) {
    const { exponent, mantissa } = extendedParts.read(from);
    return Number(mantissa) * 2 ** (exponent - BIAS);
  },
  write(to, value) {
    const shift = 63 - Math.floor(Math.log2(value));
    extendedParts.write(to, { exponent: BIAS - shift, mantissa: BigInt(value * 2 ** shift) });
  },
};

export const MOST_NAME_BYTES = 255;
const pascalString = bytesSizedBy(u8, 2);

const COMMON = { channels: u16, frames: u32, bits: u16, sampleRate: extended };
export const commLayout = struct(COMMON);
export const aifcCommLayout = struct({ ...COMMON, compression: fourCC, compressionName: pascalString });

/** `offset` bytes lie between this and the samples. */
export const ssndHeader = struct({ offset: u32, blockSize: u32 });

/** A marker lies between two frames, so the one that ends a loop is a frame after `smpl`'s end. */
export const markLayout = countedBy(u16, record({ id: i16, position: u32, name: pascalString }));

/** A comment on no marker has the id 0. */
export const comtLayout = countedBy(u16, record({ timeStamp: u32, marker: i16, text: bytesSizedBy(u16, 2) }));

/** `mode` is 0 for no loop, 1 for forward and 2 for alternating. `start` and `end` are ids of markers. */
const loopLayout = struct({ mode: i16, start: i16, end: i16 });
export const instLayout = struct({
  note: i8,
  fineTune: i8,
  lowNote: i8,
  highNote: i8,
  lowVelocity: i8,
  highVelocity: i8,
  gain: i16,
  sustainLoop: loopLayout,
  releaseLoop: loopLayout,
});

/** The names of markers that are there only for `INST` to refer to. */
export const LOOP_MARKER_NAMES = { start: 'Loop start', end: 'Loop end' } as const;

/** The field for each chunk of plain text. */
export const AIFF_TEXT_FIELDS: Readonly<Record<string, string>> = {
  NAME: 'info.INAM',
  AUTH: 'info.IART',
  '(c) ': 'info.ICOP',
  ANNO: 'info.ICMT',
};
