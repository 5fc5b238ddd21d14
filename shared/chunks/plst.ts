import { countedList, remainingBytes, struct, u32 } from '../base/layout';
import type { PlainChunk } from './chunk-kind';

export const plstSegment = struct({ marker: u32, length: u32, loops: u32 });
export const plstLayout = struct({ segments: countedList(plstSegment), rest: remainingBytes });

export const plst: PlainChunk = {
  role: 'markers',
  name: 'Playlist',
  ids: ['plst'],
  dependsOn: ['rate', 'length'],
  layout: plstLayout,
  place: ['cue '],
};
