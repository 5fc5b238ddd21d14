import { viewOf } from '../base/layout';
import type { SampleCodec } from './format';

export const float: SampleCodec = {
  decode(bytes, { blockBytes, channels, bigEndian, fullScale = 1 }, out) {
    const view = viewOf(bytes);
    const width = blockBytes / channels;
    for (let index = 0; (index + 1) * width <= bytes.length; index++) {
      const stored = width === 4 ? view.getFloat32(index * 4, !bigEndian) : view.getFloat64(index * 8, !bigEndian);
      out[index] = stored / fullScale;
    }
  },
  encode(samples, { blockBytes, channels, bigEndian, fullScale = 1 }, out) {
    const view = viewOf(out);
    const isSingle = blockBytes / channels === 4;
    for (let index = 0; index < samples.length; index++) {
      if (isSingle) view.setFloat32(index * 4, samples[index]! * fullScale, !bigEndian);
      else view.setFloat64(index * 8, samples[index]! * fullScale, !bigEndian);
    }
  },
};
