import { FILE_TYPES } from './file-types';
import type { Writer } from './writer';

export const wav: Writer = {
  ...FILE_TYPES.wav,
  fit: () => ({}),
  wrap: ({ preamble, before, dataHeader, audioSize, pad, after, trailer }) => ({
    head: [...preamble, ...before.flatMap(({ pieces }) => pieces), ...dataHeader],
    audioSize,
    tail: [...pad, ...after.flatMap(({ pieces }) => pieces), ...trailer],
    changes: [],
    notices: [],
  }),
};
