import type { Writer } from './writer';

export const wav: Writer = {
  name: 'WAV',
  extensions: ['wav'],
  keepsChunks: true,
  fit: () => ({}),
  wrap: ({ preamble, before, dataHeader, audioSize, pad, after, trailer }) => ({
    head: [...preamble, ...before.flatMap(({ pieces }) => pieces), ...dataHeader],
    audioSize,
    tail: [...pad, ...after.flatMap(({ pieces }) => pieces), ...trailer],
    changes: [],
    notices: [],
  }),
};
