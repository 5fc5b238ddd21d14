import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { bext, bodyIn, ixml, wavWith, xmp } from '../../support/chunks';
import { runCli, writeInto } from '../../support/paths';
import { ffprobe } from '../../support/readers';
import { recorded } from '../../support/recorder';
import { aged, scratchFolder } from '../../support/scratch';
import { countingData, cue, fmt, open, riff } from '../../support/wav';

function folderWith(files: Record<string, Uint8Array | string>) {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'day'));
  for (const [name, content] of Object.entries(files)) aged(writeInto(folder, name, content));
  const run = (line: string) => runCli(folder, ...line.split(' '));
  const bytesOf = (name: string) => readFileSync(join(folder, name));
  return { folder, run, bytesOf, fieldsOf: (name: string) => open(bytesOf(name)).document.fields };
}
const take = (name: string, scene: string) => recorded(name, { scene, take: '1' });

test('files that take each other’s names are renamed, and the names inside follow', () => {
  const { run, folder, bytesOf } = folderWith({
    'A.wav': take('A.wav', 'B'),
    'B.wav': take('B.wav', 'C'),
    'C.wav': take('C.wav', 'A'),
  });
  expect(run('rename A.wav B.wav C.wav --pattern {ixml.scene}')).toMatchObject({ status: 0, stderr: '' });
  expect(readdirSync(folder)).toEqual(['A.wav', 'B.wav', 'C.wav', 'day']);
  for (const scene of 'ABC') expect(bytesOf(`${scene}.wav`).equals(take(`${scene}.wav`, scene))).toBe(true);
});

test('a rename says what its save had to leave out', () => {
  const { run } = folderWith({
    '1.wav': Buffer.concat([take('1.wav', 'A'), Buffer.from('smpl\xff\0\0\0cut', 'latin1')]),
  });
  expect(run('rename 1.wav --pattern {ixml.scene}').stderr).toMatch(/^A\.wav: Renamed\. \w/);
});

test('one name that is taken stops the whole rename', () => {
  const { run, folder } = folderWith({ '1.wav': take('1.wav', 'A'), '2.wav': take('2.wav', 'B'), 'B.wav': 'theirs' });
  expect(run('rename 1.wav 2.wav --pattern {ixml.scene}')).toMatchObject({
    status: 1,
    stderr: '2.wav: B.wav already exists.\nNothing was renamed.\n',
  });
  expect(readdirSync(folder)).toEqual(['1.wav', '2.wav', 'B.wav', 'day']);
});

test('convert --into keeps subfolders, and goes on past a bad file and a name that is taken', () => {
  const { run, folder } = folderWith({
    'a.wav': wavWith(),
    'day/a.wav': wavWith(),
    'bad.wav': 'no',
    'day/b.WAV': wavWith(),
  });
  const { status, stderr } = run('convert bad.wav a.wav day --into out --type flac');
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^bad\.wav: [^]*is taken by a\.wav[^]*4 files: 2 done, 2 failed/),
  ]);
  expect(readdirSync(join(folder, 'out'))).toEqual(['a.flac', 'b.flac']);
  expect(run('convert a.wav --into out --type flac').stderr).toContain('a.flac already exists');
  expect(run('convert . --into again').status).toBe(1);
  expect(readdirSync(join(folder, 'again/day'))).toEqual(['a.wav', 'b.WAV']);
});

test('a preset that was saved in the window is taken by name, and flags win over it', () => {
  const exportPresets = [
    { name: 'Broken' },
    { name: 'Site', options: { type: 'mp3', bitrate: 64, sampleRate: 22_050 } },
  ];
  const { run, folder } = folderWith({
    'a.wav': wavWith(),
    'settings.json': JSON.stringify({ preferences: { exportPresets } }),
  });
  vi.stubEnv('CUEWRIGHT_DATA', folder);
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(run('convert a.wav b.wav --preset mine')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('bare, Site.'),
  });
  run('convert a.wav --into out --preset site --channels 2');
  run('convert a.wav b.wav --preset site');
  expect(['out/a.mp3', 'b.wav'].map((name) => ffprobe(join(folder, name)).stream)).toEqual([
    'mp3,22050,2',
    'pcm_s16le,22050,1',
  ]);
});

test('each part of a split has its own identity, and names its parent', () => {
  const identity = ixml('<FILE_UID>P1</FILE_UID><FILE_SET><FAMILY_UID>F1</FAMILY_UID></FILE_SET>');
  const { run, fieldsOf, bytesOf } = folderWith({
    'a.wav': riff(bext('sFILENAME=a.wav\r\n'), identity, fmt({ channels: 2 }), countingData(99), cue([1, 20])),
  });
  run('split a.wav parts --pattern p{n}');
  run('split a.wav parts --by channels --pattern c{n}');
  const names = ['p01.wav', 'p02.wav', 'c01.wav', 'c02.wav'];
  const parts = names.map((name) => fieldsOf(`parts/${name}`));
  expect(new Set(['P1', ...parts.map((fields) => fields['ixml.fileUid'])]).size).toBe(5);
  expect(parts).toMatchObject(
    names.map((name) => ({
      'ixml.parentUid': 'P1',
      'ixml.parentFilename': 'a.wav',
      'ixml.currentFilename': name,
      'bext.description': `sFILENAME=${name}\r\n`,
    })),
  );
  expect(parts[3]).toMatchObject({ 'ixml.familyUid': 'F1', 'ixml.totalFiles': '2', 'ixml.fileSetIndex': '2' });
  run('convert a.wav b.wav --encoding pcm24');
  expect(bodyIn(bytesOf('b.wav'), 'iXML')).toEqual(bodyIn(bytesOf('a.wav'), 'iXML'));
});

test('copies that disagree are a fault only under their rule', () => {
  const { run } = folderWith({
    'a.wav': wavWith(bext('', 1000), xmp('<bext:timeReference>5</bext:timeReference>', '')),
  });
  expect(run('check a.wav').status).toBe(0);
  expect(run('check a.wav --rules copies')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('xmp.bext.timeReference has "5"'),
  });
});
