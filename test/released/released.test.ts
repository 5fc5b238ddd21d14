/** Each folder here holds what the release of that name wrote. Later ones must open all of it. */
import { copyFileSync, mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { SettingsFile } from '../../electron/app/settings-file';
import { withOpenWav } from '../../electron/files/open-wav';
import { journalPathOf } from '../../electron/files/siblings';
import { startUp } from '../electron/session/support';
import { bodyIn, wavWith } from '../support/chunks';
import { runCli, writeInto } from '../support/paths';
import { aged, scratchFolder } from '../support/scratch';
import { open } from '../support/wav';

describe('from version 0.1.0', () => {
  const stored = (name: string) => join(import.meta.dirname, '0.1.0', name);
  const copied = (name: string, to: string) => (copyFileSync(stored(name), to), aged(to));

  test('the settings open whole', () => {
    const { value } = new SettingsFile(stored('settings.json'), expect.unreachable);
    expect(value).toMatchObject(JSON.parse(readFileSync(stored('settings.json'), 'utf8')));
  });

  test('a marker list comes back as it was', () => {
    const folder = scratchFolder();
    aged(writeInto(folder, 'in.wav', wavWith()));
    expect(runCli(folder, 'marker', 'import', 'in.wav', stored('markers.json')).status).toBe(0);
    const { stdout } = runCli(folder, 'marker', 'export', 'in.wav', '--format', 'json');
    expect(JSON.parse(stdout)).toEqual(JSON.parse(readFileSync(stored('markers.json'), 'utf8')));
  });

  test('unsaved edits to markers and audio are recovered', async () => {
    const folder = scratchFolder();
    const take = copied('take.wav', join(folder, 'take.wav'));
    const edits = readFileSync(stored('edits.cwr'), 'latin1').replaceAll('"/takes/take.wav"', JSON.stringify(take));
    mkdirSync(join(folder, 'recovery/old'), { recursive: true });
    writeFileSync(join(folder, 'recovery/old/edits.cwr'), edits, 'latin1');
    const { recovery, sessions, bytesOf } = startUp(folder);
    const session = await recovery.restore('old', sessions);
    onTestFinished(() => sessions.close(session));
    const recovered = bytesOf(session.document);
    expect(open(recovered).document.markers).toContainEqual(expect.objectContaining({ position: 9, label: 'Bird' }));
    const [before, after] = [bodyIn(readFileSync(take), 'data'), bodyIn(recovered, 'data')];
    expect(after.subarray(0, 17_800).equals(before.subarray(0, 17_800))).toBe(true);
    expect(after.readInt16LE(17_800) / before.readInt16LE(17_800)).toBeCloseTo(10 ** (-6 / 20), 3);
  });

  function interruptedSave() {
    const folder = scratchFolder();
    const path = copied('interrupted.wav', join(folder, 'take.wav'));
    return { folder, path, journal: copied('interrupted.journal', journalPathOf(path)) };
  }
  const noticeOnOpening = (path: string) => withOpenWav(path, ({ notice }) => notice);

  test('a journal undoes its save', async () => {
    const { folder, path } = interruptedSave();
    expect(await noticeOnOpening(path)).toContain('was undone');
    expect([readFileSync(path), readdirSync(folder)]).toEqual([readFileSync(stored('before.wav')), ['take.wav']]);
  });

  test('but not over what another program wrote after the crash', async () => {
    const { path } = interruptedSave();
    const theirs = readFileSync(path).fill('?', 4, 8);
    writeFileSync(path, theirs);
    expect([await noticeOnOpening(path), readFileSync(path)]).toEqual([expect.stringContaining('another'), theirs]);
  });

  test('nor if its checksum is wrong', async () => {
    const { path, journal } = interruptedSave();
    const bytes = readFileSync(journal);
    writeFileSync(journal, bytes.fill(0, bytes.length - 4));
    aged(journal);
    await noticeOnOpening(path);
    expect(readFileSync(path)).toEqual(readFileSync(stored('interrupted.wav')));
  });

  test('a journal that a running save has only begun is left alone by readers, and stops writers', async () => {
    const { folder, path, journal } = interruptedSave();
    writeFileSync(journal, '');
    utimesSync(journal, new Date(), new Date());
    await noticeOnOpening(path);
    expect(runCli(folder, 'set', 'take.wav', 'info.INAM=x').stderr).toContain('Another Cuewright is saving');
    expect(readFileSync(journal)).toHaveLength(0);
  });
});
