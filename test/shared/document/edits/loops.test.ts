import { expect, test } from 'vitest';
import { insertSilence } from '@shared/document/edits/audio';
import { addLoop, centsOf, removeLoop, setCents, updateLoop } from '@shared/document/edits/loops';
import { smpl } from '../../../support/chunks';
import { countingData, cue, fmt, open, riff, u32 } from '../../../support/wav';

const withChunks = (...chunks: Uint8Array[]) => open(riff(fmt(), countingData(100), ...chunks));

test('a new loop takes a free id, and is stored with the last frame that it plays', () => {
  const { document, save } = withChunks(cue([4, 10]));
  const edited = updateLoop(addLoop(document, { start: 10, end: 100 }), 0, { direction: 'backward', playCount: 3 });
  expect(save(edited).includes(u32(5, 2, 10, 99, 0, 3))).toBe(true);
  expect(edited.nextId).toBe(6);
});

test('moving a loop that is a region moves the region', () => {
  const { document, save } = withChunks(cue([1, 10]), smpl([1, 10, 19]));
  const read = open(save(updateLoop(document, 0, { range: { start: 30, end: 70 } }))).document;
  expect(read.markers).toMatchObject([{ position: 30, length: 40 }]);
  expect(read.loops).toMatchObject([{ id: 1, start: 30, end: 69 }]);
});

test('removing a loop that is a region keeps the region', () => {
  const { document, save } = withChunks(cue([1, 10]), smpl([1, 10, 19]));
  expect(open(save(removeLoop(document, 0))).document).toMatchObject({
    loops: [],
    markers: [{ position: 10, length: 10 }],
  });
});

test('a loop that lands on the point with its id does not make a region of it', () => {
  const { document, save } = withChunks(cue([1, 50]), smpl([1, 10, 19]));
  const read = open(save(updateLoop(document, 0, { range: { start: 50, end: 60 } }))).document;
  expect(read.markers).toMatchObject([{ position: 50, length: 0 }]);
});

test('of loops that share an id, only the one named changes', () => {
  const { document } = withChunks(smpl([0, 10, 19], [0, 30, 39]));
  expect(updateLoop(document, 0, { range: { start: 1, end: 5 } }).loops).toMatchObject([{ start: 1 }, { start: 30 }]);
});

test('loops with odd ends survive an audio edit', () => {
  const { document } = withChunks(smpl([0, 10, 0xffffffff], [0, 30, 20]));
  expect(insertSilence(document, 0, 5).loops).toMatchObject([
    { start: 15, end: 0xffffffff },
    { start: 35, end: 25 },
  ]);
});

test.each([
  [{ range: { start: 20, end: 20 } }, 'end after it starts'],
  [{ range: { start: 20, end: 101 } }, 'within the audio'],
  [{ range: { start: -1, end: 20 } }, 'whole number'],
  [{ playCount: -1 }, 'number of plays'],
])('the change %j is refused', (change, message) => {
  expect(() => updateLoop(withChunks(smpl([0, 10, 19])).document, 0, change)).toThrow(message);
});

test('half a semitone is stored as half of the 32-bit range, and a negative tuning is refused', () => {
  const { document, save } = withChunks();
  const saved = save(setCents(document, 50));
  expect(saved.includes(u32(60, 0x80000000))).toBe(true);
  expect(centsOf(open(saved).document)).toBe(50);
  expect(() => setCents(document, -5)).toThrow('the note below');
});
