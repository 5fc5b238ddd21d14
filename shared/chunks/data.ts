/** The chunks that hold the audio, and the one that sizes it. */
import { struct, u32 } from '../base/layout';
import { ds64Layout } from '../riff/ds64';
import { NEEDED_FOR_AUDIO, type PlainChunk } from './chunk-kind';

export const data: PlainChunk = {
  role: 'audio',
  name: 'Audio',
  ids: ['data'],
  dependsOn: ['samples'],
  whyItStays: () => 'The audio cannot be removed as a chunk.',
};

export const wavl: PlainChunk = {
  ...data,
  name: 'Audio and silences',
  ids: ['LIST/wavl'],
  entry: (id) => (id === 'slnt' ? { name: 'Silence', layout: struct({ frames: u32 }) } : undefined),
};

export const ds64: PlainChunk = {
  role: 'audio',
  name: '64-bit sizes',
  ids: ['ds64'],
  dependsOn: ['samples'],
  layout: ds64Layout,
  whyItStays: () => NEEDED_FOR_AUDIO,
};
