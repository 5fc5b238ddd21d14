import { isLinear, type Format } from '../../samples/format';

/** How interleaved samples lie in the kernels' memory. */
export interface Packing {
  readonly width: number;
  readonly bigEndian: boolean;
  readonly floating: boolean;
}

/** The packing of a format that the kernels read as it is stored; the rest goes through its codec. */
export function packingOf({ encoding, blockBytes, channels, bigEndian, fullScale }: Format): Packing | undefined {
  const width = blockBytes / channels;
  const isPlain = isLinear(encoding) && width <= 4 && fullScale === undefined;
  return isPlain ? { width, bigEndian, floating: encoding === 'float' } : undefined;
}
