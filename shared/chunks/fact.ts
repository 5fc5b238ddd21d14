import { remainingBytes, struct, u32 } from '../base/layout';
import { NEEDED_FOR_AUDIO, type PlainChunk } from './chunk-kind';

export const factLayout = struct({ frameCount: u32, rest: remainingBytes });

export const fact: PlainChunk = {
  role: 'audio',
  name: 'Frame count',
  ids: ['fact'],
  dependsOn: ['rate', 'length'],
  layout: factLayout,
  place: ['fmt '],
  whyItStays: ({ encoding, blockFrames }) => (encoding === 'opaque' || blockFrames > 1 ? NEEDED_FOR_AUDIO : undefined),
};
