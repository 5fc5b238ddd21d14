import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { everyChunk, info, wavWith } from '../../support/chunks';
import { runCli } from '../../support/paths';
import { ffprobe } from '../../support/readers';
import { openOnDisk } from '../../support/scratch';
import { chunk, cue, fmt, open, riff } from '../../support/wav';

async function inFolderWith(wav: Uint8Array) {
  const scratch = await openOnDisk(wav);
  return { ...scratch, run: (...args: string[]) => runCli(scratch.folder, ...args) };
}

test('info reports each file, and one that is no WAV does not stop the rest', async () => {
  const { folder, run } = await inFolderWith(everyChunk());
  writeFileSync(join(folder, 'song.wav'), '%PDF');
  const { status, stdout, stderr } = run('info', 'song.wav', 'in.wav', '--json');
  expect([status, stderr]).toEqual([1, 'song.wav: This is not a WAV file: it seems to be a PDF document.\n']);
  expect(JSON.parse(stdout)).toMatchObject({
    container: 'RIFF',
    frames: 480,
    markers: [
      { id: 1, position: 48, files: [{ mediaType: 'TEXT', size: 3 }] },
      { length: 100, label: 'Two', note: 'odd' },
    ],
    playlist: [{ marker: 2, length: 100, loops: 3 }],
    loops: [{ start: 200, end: 299, type: 0 }],
    info: { INAM: 'Song' },
    bext: { originator: 'Recorder', timeReference: 96000 },
    problems: [],
  });
});

test('info reads legacy text in the code page given, and prints no control characters', async () => {
  const { run } = await inFolderWith(wavWith(info({ INAM: '\xe4\xe0\x1b[2J' })));
  expect(run('info', 'in.wav', '--code-page', '1251').stdout).toContain('info.INAM = да·[2J');
});

test('check fails on a damaged file and passes on its repaired copy', async () => {
  const { path, run } = await inFolderWith(wavWith().subarray(0, 1000));
  expect(run('check', 'in.wav')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/byte 36: .*cut short.*Repair/),
  });
  expect(run('repair', 'in.wav', '-o', 'out.wav').status).toBe(0);
  expect(run('check', 'out.wav')).toMatchObject({ status: 0, stdout: 'out.wav: no problems\n' });
  expect(run('repair', 'in.wav', '-o', 'out.wav')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--force'),
  });
  expect(readFileSync(path)).toHaveLength(1000);
});

test('set fills and removes fields across files', async () => {
  const { folder, run } = await inFolderWith(wavWith(info({ IART: 'Old' })));
  writeFileSync(join(folder, 'take=2.wav'), wavWith());
  expect(run('set', 'in.wav', 'take=2.wav', 'info.INAM=a=b.wav', 'info.IART=', 'bext.originator=Me').status).toBe(0);
  for (const name of ['in.wav', 'take=2.wav'])
    expect(ffprobe(join(folder, name)).tags).toEqual({ title: 'a=b.wav', encoded_by: 'Me', time_reference: '0' });
});

test('markers are added, changed and removed', async () => {
  const { path, run } = await inFolderWith(wavWith());
  expect(run('marker', 'add', 'in.wav', '--at', '0.05s', '--label', 'Door', '--attach', 'in.wav').stdout).toBe('1\n');
  run('marker', 'set', 'in.wav', '1', '--at', '10', '--length', '20');
  expect(ffprobe(path).chapters).toEqual([[10, 'Door']]);
  expect(open(readFileSync(path)).document.markers).toMatchObject([{ length: 20, files: [{ mediaType: 'WAVE' }] }]);
  run('marker', 'remove', 'in.wav', '1');
  expect(readFileSync(path)).toEqual(wavWith());
});

test.each([
  [2, 'set in.wav', 'at least one'],
  [2, 'set in.wav bext.colour=red', 'no field "bext.colour"'],
  [2, 'marker add in.wav --at soon', 'Write frames'],
  [2, 'info in.wav --code-page 7', 'no code page 7'],
  [1, 'set in.wav info.INAM=Fine bext.originationDate=today', 'must be a date'],
  [1, 'marker add in.wav --at 1s', 'the audio ends at 4,800'],
  [1, 'marker remove in.wav 9', 'no marker with the id 9'],
])('exit %i and one line for "%s", with the file untouched', async (status, words, reason) => {
  const { path, run } = await inFolderWith(wavWith());
  const done = run(...words.split(' '));
  expect([done.status, done.stderr.split('\n')]).toEqual([status, [expect.stringContaining(reason), '']]);
  expect(readFileSync(path)).toEqual(wavWith());
});

test('a guessed code page is told, and one that is given wins', async () => {
  const title = iconv.encode('Утки садятся на воду у старого моста', 'cp1251').toString('latin1');
  const { run } = await inFolderWith(wavWith(info({ INAM: title })));
  expect(run('info', 'in.wav')).toMatchObject({
    stdout: expect.stringContaining('Утки'),
    stderr: expect.stringContaining('Cyrillic'),
  });
  expect(run('info', 'in.wav', '--code-page', '1252')).toMatchObject({
    stdout: expect.stringContaining(title),
    stderr: '',
  });
});

test('replacing the markers with what a search finds clears them if it finds none', async () => {
  const { run, path } = await inFolderWith(riff(fmt(), chunk('data', Buffer.alloc(9600)), cue([1, 10])));
  expect(run('marker', 'detect', 'in.wav', 'transients', '--replace').status).toBe(0);
  expect(open(readFileSync(path)).document.markers).toEqual([]);
});
