import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { addMarkers } from '@shared/document/edits/markers';
import { readRange } from '@shared/riff/source';
import { runCli } from '../../../electron/cli/run';
import { adtl, id3Frame, id3Tag, labl, wavWith } from '../../support/chunks';
import { writeInto } from '../../support/paths';
import { ffprobe, readWith } from '../../support/readers';
import { scratchFolder } from '../../support/scratch';
import { cue, open, synthesise } from '../../support/wav';

async function marker(...args: string[]) {
  let printed = '';
  const print = (text: unknown) => Boolean((printed += String(text)));
  const spies = [
    vi.spyOn(console, 'log').mockImplementation(print),
    vi.spyOn(console, 'error').mockImplementation(print),
    vi.spyOn(process.stdout, 'write').mockImplementation(print),
    vi.spyOn(process.stderr, 'write').mockImplementation(print),
  ];
  await runCli(['marker', ...args]);
  for (const spy of spies) spy.mockRestore();
  const status = process.exitCode ?? 0;
  process.exitCode = undefined;
  return { status, printed };
}

/** Four seconds, with sound in the second and the fourth. */
const WAV = synthesise({ sampleRate: 8000 }, 32_000, (frame) => (Math.floor(frame / 8000) % 2) * 0.5 * Math.cos(frame));

function scratch() {
  const folder = scratchFolder();
  const write = (name: string, content: string | Uint8Array) => writeInto(folder, name, content);
  return { folder, path: write('in.wav', WAV), write };
}

const chapters = (path: string) => ffprobe(path).chapters.map(String);

test('import merges, skips what is there, and replaces when asked', async () => {
  const { path, write } = scratch();
  await marker('import', path, write('a.csv', 'start,label\n1,One'));
  const { printed } = await marker('import', path, write('b.csv', 'start,label\n1,One\n2,Two'));
  expect(printed).toBe('Added 1 marker; the file already had 1.');
  expect(chapters(path)).toEqual(['8000,One', '16000,Two']);
  await marker('import', path, write('c.txt', '3.000000\t3.000000\tThree'), '--replace');
  expect(chapters(path)).toEqual(['24000,Three']);
});

test('a list with one bad row changes nothing', async () => {
  const { path, write } = scratch();
  const result = await marker('import', path, write('a.csv', 'start,label\n1,One\nlater,Two'), '--replace');
  expect(result).toEqual({ status: 1, printed: expect.stringContaining('a.csv: Line 3: "later" is not a time') });
  expect(readFileSync(path).equals(WAV)).toBe(true);
});

test('markers come from a WAV of another rate, and through JSON, with their attachments', async () => {
  const { folder, path, write } = scratch();
  const other = open(
    synthesise({ sampleRate: 16_000 }, 32_000, () => 0),
    Buffer.from('attached'),
  );
  const files = [{ mediaType: 'TEXT', content: { source: 1, offset: 0, size: 8 } }];
  await marker(
    'import',
    path,
    write(
      'other.wav',
      other.save(addMarkers(other.document, [{ position: 3000, length: 1000, label: 'Door', files }])),
    ),
  );
  await marker('export', path, '--format', 'json', '-o', join(folder, 'list.json'));
  await marker('import', write('again.wav', WAV), join(folder, 'list.json'));
  const { document, sources } = open(readFileSync(join(folder, 'again.wav')));
  expect(document.markers).toMatchObject([{ position: 1500, length: 500, label: 'Door' }]);
  expect(Buffer.from(readRange(sources, document.markers[0]!.files[0]!.content)).toString()).toBe('attached');
});

test.each([
  ['ffmetadata', 'chapter=start_time,end_time:chapter_tags=title', '1.000000,2.500000,a=b; c'],
  ['srt', 'packet=pts_time,duration_time', '1.000000,1.500000'],
  ['vtt', 'packet=pts_time,duration_time', '1.000000,1.500000'],
])('ffprobe reads an export as %s', async (format, entries, expected) => {
  const { path, write } = scratch();
  await marker('import', path, write('a.csv', 'start,end,label\n1,2.5,a=b; c'));
  const { printed } = await marker('export', path, '--format', format);
  const read = readWith('ffprobe', write('list', printed), '-show_entries', entries, '-of', 'csv=p=0', 'FILE');
  expect(String(read).trim()).toBe(expected);
});

test('an export replaces a file only when forced, and never a WAV', async () => {
  const { path, write } = scratch();
  const list = write('list.csv', 'old');
  expect((await marker('export', path, '--format', 'csv', '-o', list)).status).toBe(1);
  expect((await marker('export', path, '--format', 'csv', '-o', path, '--force')).status).toBe(1);
  expect([readFileSync(list, 'utf8'), readFileSync(path).equals(WAV)]).toEqual(['old', true]);
});

test('a WAV behind an ID3 tag is still a WAV: markers come from it, and no list is written over it', async () => {
  const { path, write } = scratch();
  const content = Buffer.concat([id3Tag(id3Frame('TIT2', '\0Song')), wavWith(cue([1, 600]), adtl(labl(1, 'Door')))]);
  const tagged = write('tagged.wav', content);
  await marker('import', path, tagged);
  expect(chapters(path)).toEqual(['100,Door']);
  expect((await marker('export', path, '--format', 'csv', '-o', tagged, '--force')).status).toBe(1);
  expect(readFileSync(tagged).equals(content)).toBe(true);
});

test.each([
  [['silence'], ['8000,Sound 1', '24000,Sound 2']],
  [['silence', '--threshold', '-3', '--mark', 'silences'], ['0,Silence 1']],
  [['transients', '--from', '2s', '--label', 'T{nn}'], ['24000,T01']],
  [
    ['grid', '--interval', '1.5s'],
    ['0,Part 1', '12000,Part 2', '24000,Part 3'],
  ],
])('detect %j adds its markers', async (args, expected) => {
  const { path } = scratch();
  await marker('detect', path, ...args);
  expect(chapters(path)).toEqual(expected);
});

test.each([[['grid']], [['silence', '--count', '3']], [['guess']]])('detect %j is wrong usage', async (args) => {
  expect((await marker('detect', scratch().path, ...args)).status).toBe(2);
});
