/** Laying unsaved edits over a file that another program has rewritten where it lies. */
import { linkSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { deleteAudio } from '@shared/document/edits/audio';
import { repair } from '@shared/document/edits/repair';
import { withoutChunk } from '@shared/document/remove-chunk';
import { reloadSession } from '../../../electron/session/reload-session';
import { saveSession } from '../../../electron/session/save-session';
import { bodyIn, cart, info } from '../../support/chunks';
import { chunk, countingData, cue, fmt, open, riff, u16, u32 } from '../../support/wav';
import { attachment, controls, cutAndLower, editing, mark, original } from './support';

const moved = chunk('JUNK', 'moves everything behind it');
const shifted = (wav: Buffer) => riff(moved, wav.subarray(12));

type Tab = Pick<Awaited<ReturnType<typeof editing>>, 'store' | 'sessions' | 'session' | 'path'>;

async function merged({ store, sessions, session, path }: Tab, theirs: Buffer) {
  writeFileSync(path, theirs);
  utimesSync(path, 1.1e9, 1.1e9);
  sessions.update(session, await reloadSession(store, session, true), true);
  await saveSession(store, session, controls);
  return readFileSync(path);
}

async function recovered(edit: typeof mark) {
  const { checkpoint, afterCrash } = await editing(edit);
  await checkpoint();
  return afterCrash();
}

test('a file rewritten where it lies is never copied from, and merging keeps our edits and attachments and its metadata', async () => {
  const { store, sessions, session, path, folder, bytesOf } = await editing(cutAndLower);
  const ours = open(bytesOf(session.document));
  const title = chunk('LIST', 'INFO', chunk('INAM', 'Theirs, and longer than the markers that they dropped'.repeat(3)));
  writeFileSync(path, riff(fmt(), title, countingData(30_000)));
  const askForPath = async () => join(folder, 'copy.wav');
  expect(await saveSession(store, session, { ...controls, askForPath })).toEqual({
    kind: 'changed-on-disk',
    change: 'rewritten',
  });

  sessions.update(session, await reloadSession(store, session, true), true);
  await saveSession(store, session, controls);
  const saved = readFileSync(path);
  const { offset, end } = ours.parsed.audio.chunk!;
  for (const part of [title, attachment, 'Mine', ours.save().subarray(offset, end)])
    expect(saved.includes(part)).toBe(true);
});

test('the audio is taken from its new place, also after undoing past a save in place', async () => {
  const tab = await editing(mark);
  const undone = tab.session.document;
  linkSync(tab.path, `${tab.path}.twin`);
  await saveSession(tab.store, tab.session, controls);
  tab.sessions.update(tab.session, undone, true);
  expect((await merged(tab, shifted(readFileSync(tab.path)))).includes(countingData(30_000))).toBe(true);
});

test('the audio is taken from its new place, also under recovered edits', async () => {
  const saved = await merged(await recovered(mark), shifted(original));
  for (const part of [countingData(30_000), attachment, 'Mine']) expect(saved.includes(part)).toBe(true);
});

test('edits that build on bytes which are gone are refused', async () => {
  const tab = await recovered(cutAndLower);
  await expect(merged(tab, shifted(original))).rejects.toThrow('no longer fit');
  expect(readFileSync(tab.path).equals(shifted(original))).toBe(true);
});

test('recovered edits to the audio fit a version that left the audio where it was', async () => {
  const tab = await recovered(cutAndLower);
  const ours = tab.bytesOf(tab.session.document);
  const title = info({ INAM: 'Theirs' });
  const saved = await merged(tab, riff(original.subarray(12), title));
  expect([bodyIn(saved, 'data').equals(bodyIn(ours, 'data')), saved.includes(title)]).toEqual([true, true]);
});

test('an attachment is taken from its new place, if the file was rewritten before the first edit', async () => {
  const tab = await editing();
  writeFileSync(tab.path, shifted(original));
  tab.sessions.update(tab.session, mark(tab.session.document), true);
  expect((await merged(tab, shifted(original))).includes(attachment)).toBe(true);
});

test('their markers and timers move with our cut', async () => {
  const tab = await editing((document) => deleteAudio(document, { start: 100, end: 200 }));
  const theirs = riff(fmt(), countingData(30_000), cue([1, 5], [2, 900]), cart('', ['SEGs', 1000]));
  const { markers, foreignMarkers } = open(await merged(tab, theirs)).document;
  expect([...markers, ...foreignMarkers].map(({ position }) => position)).toEqual([5, 800, 900]);
});

test('a chunk stays removed, and a repair stays asked for', async () => {
  const misaligned = chunk('fmt ', u16(1, 1), u32(48000, 1), u16(7, 16));
  const wav = riff(misaligned, chunk('xtra', 'gone'), countingData(9));
  const tab = await editing(undefined, wav);
  tab.sessions.update(tab.session, repair(withoutChunk(tab.store, tab.session.document, 36)), true);
  expect(await merged(tab, shifted(wav))).toEqual(riff(moved, fmt(), countingData(9)));
});

test.each([
  ['trimmed', riff(fmt(), chunk('data', bodyIn(original, 'data').subarray(200)))],
  ['resampled', riff(fmt({ rate: 44100 }), countingData(30_000))],
  ['lengthened at its start', riff(fmt(), chunk('data', u16(0, 0), bodyIn(original, 'data')))],
])('our markers are not laid over audio that was %s', async (_, theirs) => {
  const tab = await editing(mark);
  await expect(merged(tab, theirs)).rejects.toThrow('on the wrong sound');
  expect(readFileSync(tab.path).equals(theirs)).toBe(true);
});

test('our markers are laid over a take that went on recording', async () => {
  const saved = await merged(await editing(mark), riff(fmt(), countingData(31_000)));
  for (const part of [countingData(31_000), 'Mine']) expect(saved.includes(part)).toBe(true);
});
