import { appendFileSync, closeSync, openSync, readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { frameCount } from '@shared/audio/spans';
import { addMarkers } from '@shared/document/edits/markers';
import { withWavToEdit } from '../../../electron/files/open-wav';
import { checkNotRecording } from '../../../electron/files/recording-check';
import { saveWav } from '../../../electron/files/save-wav';
import { writeFile } from '../../../electron/files/write-file';
import { writeInto } from '../../support/paths';
import { aged, scratchFolder } from '../../support/scratch';
import { chunk, fmt, open, riff } from '../../support/wav';

const UNFINISHED = Buffer.concat([riff(fmt(), chunk('data')), Buffer.alloc(2000, 7)]);
const newTake = () => writeInto(scratchFolder(), 'take.wav', UNFINISHED);

const mark = (path: string, meanwhile?: () => void) =>
  withWavToEdit(path, (wav) => (meanwhile?.(), saveWav(wav.store, wav, addMarkers(wav.document, [{ position: 1 }]))));

function holdOpen(path: string) {
  const fd = openSync(path, 'a');
  onTestFinished(() => closeSync(fd));
}

test('a take that a paused recorder holds open is neither saved nor replaced', async () => {
  const [paused, fresh] = [aged(newTake()), newTake()];
  [paused, fresh].forEach(holdOpen);
  await expect(mark(paused)).rejects.toThrow('still writing');
  await expect(writeFile(fresh, 'ours', { replace: true })).rejects.toThrow('still writing');
  expect([readFileSync(paused), readFileSync(fresh)]).toEqual([UNFINISHED, UNFINISHED]);
});

test('a take that grows is refused, though nobody is seen to hold it', async () => {
  const path = newTake();
  const later = () => setTimeout(() => appendFileSync(path, 'next'), 500);
  await expect(mark(path, later)).rejects.toThrow('still writing');
  expect(readFileSync(path)).toEqual(Buffer.concat([UNFINISHED, Buffer.from('next')]));
});

test('the watch itself notices a take that grows, before any save is begun', async () => {
  const path = newTake();
  await withWavToEdit(path, async (wav) => {
    appendFileSync(path, 'next');
    await expect(
      checkNotRecording({ ...wav, seenAt: performance.now() }, new AbortController().signal),
    ).rejects.toThrow('still writing');
  });
});

test('a never-finalised take that nobody is writing is saved, however fresh', async () => {
  const path = newTake();
  await mark(path);
  const { audio, markers, problems } = open(readFileSync(path)).document;
  expect([frameCount(audio), markers.length, problems]).toEqual([1000, 1, []]);
});
