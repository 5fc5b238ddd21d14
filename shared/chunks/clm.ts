/** Serum's mark of a wavetable: `<!>2048 01000000 wavetable (…)`, where the first number is the frames in a cycle. */
import { zeroPadded } from '../base/wording';
import { fromLatin1, joinBytes, toLatin1 } from '../text/bytes';
import type { MetadataChunk } from './metadata-chunk';

const KEY = 'clm.cycleFrames';
/** Synthesisers find the flags that follow by their place, so the number keeps its width. */
const CYCLE = /^<!>(?!0000)(\d{4})(?!\d)/;
const CYCLE_END = 7;
const MOST_CYCLE_FRAMES = 9999;

export const clm: MetadataChunk = {
  role: 'metadata',
  name: 'Wavetable',
  group: 'clm',
  ids: ['clm '],
  dependsOn: ['rate', 'length'],

  read(body) {
    const digits = CYCLE.exec(fromLatin1(body.subarray(0, CYCLE_END + 1)))?.[1];
    return digits ? { fields: { [KEY]: String(Number(digits)) } } : { unread: true };
  },

  write(body, _before, { fields }) {
    return joinBytes([toLatin1(`<!>${zeroPadded(Number(fields[KEY]), 4)}`), body.subarray(CYCLE_END)]);
  },

  follow(fields, { map, from, to, framesAfter, outdate }) {
    if (!(KEY in fields)) return fields;
    const before = Number(fields[KEY]);
    const after = (before * to.sampleRate) / from.sampleRate;
    const isWhole = Number.isInteger(after) && after <= MOST_CYCLE_FRAMES;
    if (!isWhole || !map.movesInStepsOf(before) || framesAfter % after !== 0) {
      outdate(`its cycles of ${before} frames, which the audio no longer divides into`);
    }
    return isWhole ? { ...fields, [KEY]: String(after) } : fields;
  },
};
