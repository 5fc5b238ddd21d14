import { expect, test } from 'vitest';
import { addMarkers } from '@shared/document/edits/markers';
import { bodyIn } from '../../../support/chunks';
import { chunk, countingData, cue, fmt, open, riff, u32 } from '../../../support/wav';

test('bytes behind the last cue and the last segment outlive a change to both lists', () => {
  const twins = cue([1, 2], [1, 4]).subarray(8);
  const wav = open(riff(fmt(), countingData(9), chunk('cue ', twins, 'tail'), chunk('plst', u32(1, 1, 2, 1), 'more')));
  const { playlist } = wav.document;
  const saved = wav.save({ ...addMarkers(wav.document, [{ position: 6 }]), playlist: [...playlist, ...playlist] });
  expect(String(bodyIn(saved, 'cue ').subarray(4 + 3 * 24))).toBe('tail');
  expect(String(bodyIn(saved, 'plst').subarray(4 + 2 * 12))).toBe('more');
});
