import { copyFileSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { copyAudio, pasteAudio } from '@shared/document/edits/audio-clipboard';
import { changeGain } from '@shared/document/edits/audio-level';
import { realDisk } from '../../../electron/files/disk';
import { saveSession } from '../../../electron/session/save-session';
import { needSystem } from '../../support/programs';
import { aged } from '../../support/scratch';
import { chunk, countingData, fmt, riff } from '../../support/wav';
import { controls, cutAndLower, editing, mark, original, startUp } from './support';

test('edits to markers and audio are recovered byte for byte, from a file that does not hold the audio', async () => {
  const { session, bytesOf, checkpoint, recover, folder } = await editing(cutAndLower);
  await checkpoint();
  expect((await recover()).equals(bytesOf(session.document))).toBe(true);
  const [{ id }] = startUp(folder).recovery.list() as [{ id: string }];
  expect(readFileSync(join(folder, 'recovery', id, 'edits.cwr')).length).toBeLessThan(3000);
});

test('edits undone past a save are recovered, although the file they build on has been replaced', async () => {
  const { store, sessions, session, bytesOf, checkpoint, recover } = await editing(cutAndLower);
  const undone = mark(session.parsed.document);
  await saveSession(store, session, controls);
  sessions.update(session, undone, true);
  await checkpoint();
  expect((await recover()).equals(bytesOf(undone))).toBe(true);
});

test('edits are not laid over audio that has changed since the crash', async () => {
  const { path, checkpoint, recover } = await editing(mark);
  await checkpoint();
  writeFileSync(path, Buffer.from(original).fill(7, 200));
  await expect(recover()).rejects.toThrow('has changed since');
});

test('a file replaced by another is not overwritten unasked, but ours can be saved elsewhere whole', async () => {
  // Windows has no way to keep a file that another program replaces.
  needSystem('linux', 'darwin');
  const { store, session, path, folder, bytesOf } = await editing(mark);
  const expected = bytesOf(session.document);
  copyFileSync(path, `${path}.new`);
  renameSync(`${path}.new`, path);
  expect(await saveSession(store, session, controls)).toEqual({ kind: 'changed-on-disk', change: 'replaced' });
  await saveSession(store, session, { ...controls, askForPath: async () => join(folder, 'ours.wav') });
  expect(readFileSync(join(folder, 'ours.wav')).equals(expected)).toBe(true);
  expect(readFileSync(path).equals(original)).toBe(true);
});

test('pasted audio is recovered after its tab has closed, and is refused once another program rewrites its file', async () => {
  const { store, sessions, session, folder, path, bytesOf, checkpoint, recover } = await editing(mark);
  const donor = join(folder, 'donor.wav');
  writeFileSync(donor, riff(fmt(), countingData(20_000)));
  const lender = (await sessions.open(donor)).session;
  const clipping = copyAudio(lender.document, { start: 100, end: 15_000 });
  sessions.lend(lender);
  sessions.close(lender);
  sessions.update(session, pasteAudio(session.document, { start: 7, end: 7 }, clipping), true);
  await checkpoint();
  expect((await recover()).equals(bytesOf(session.document))).toBe(true);

  writeFileSync(donor, riff(fmt(), chunk('JUNK', 'moves the audio'), countingData(20_000)));
  await expect(saveSession(store, session, controls)).rejects.toThrow('pasted from donor.wav');
  expect(readFileSync(path).equals(original)).toBe(true);
});

test('a closed file stays readable while a job runs, and is then let go', async () => {
  const { store, jobs, sessions, session } = await editing(mark);
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  let finish = () => {};
  void jobs.run(1, () => new Promise<void>((done) => (finish = done)));
  sessions.close(session);
  await vi.advanceTimersByTimeAsync(60_000);
  expect(store.table.has(session.document.source)).toBe(true);
  finish();
  await vi.advanceTimersByTimeAsync(60_000);
  expect(store.table.has(session.document.source)).toBe(false);
});

test.each([
  ['held open', true],
  ['not held, as on Windows', false],
])('gain, save, undo and save give back a file that is %s, with its size and time the same', async (_, holdsFiles) => {
  const { store, sessions, session, path } = await editing(undefined, original, { holdsFiles });
  const undone = session.document;
  sessions.update(session, changeGain(undone, { start: 0, end: 30_000 }, -6), true);
  const rename = realDisk.rename;
  const coarse = vi.spyOn(realDisk, 'rename').mockImplementation((from, to) => rename(aged(from), to));
  onTestFinished(() => coarse.mockRestore());
  await saveSession(store, session, controls);
  expect(readFileSync(path).equals(original)).toBe(false);
  sessions.update(session, undone, true);
  await saveSession(store, session, controls);
  expect(readFileSync(path).equals(original)).toBe(true);
});

test('a file that is merely open can be rendered over, and its tab is told', async () => {
  const { session, path, folder, events } = await editing(undefined, original, { holdsFiles: false });
  writeFileSync(`${path}.new`, riff(fmt(), countingData(9)));
  await vi.waitFor(() => renameSync(`${path}.new`, path), 10_000);
  const told = ['file-changed', { handle: session.handle, change: 'rewritten' }];
  await vi.waitFor(() => expect(events).toContainEqual(told), 30_000);
  expect(readdirSync(folder)).toEqual(['in.wav']);
});

test('tabs whose files take each other’s names each go on reading their own', async () => {
  const { sessions, session, folder, path, bytesOf } = await editing(undefined, original, { holdsFiles: false });
  const other = riff(fmt(), countingData(9));
  const [second, third] = [join(folder, '2.wav'), join(folder, '3.wav')];
  writeFileSync(second, other);
  const { session: next } = await sessions.open(second);
  onTestFinished(() => sessions.close(next));
  await new Promise(setImmediate);
  renameSync(second, third);
  renameSync(path, second);
  session.followRename(second);
  next.followRename(third);
  expect([bytesOf(session.document).equals(original), bytesOf(next.document).equals(other)]).toEqual([true, true]);
});
