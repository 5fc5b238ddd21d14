import {
  chmodSync,
  existsSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { frameCount } from '@shared/audio/spans';
import { setFields } from '@shared/document/edits/fields';
import { addMarkers, removeMarkers } from '@shared/document/edits/markers';
import { withoutChunk } from '@shared/document/remove-chunk';
import type { WavDocument } from '@shared/model/document';
import { realDisk, type Disk } from '../../../electron/files/disk';
import { explain } from '../../../electron/files/explain';
import { openWav } from '../../../electron/files/open-wav';
import { saveWav } from '../../../electron/files/save-wav';
import { bext, bodyIn, chunksOf, everyChunk, field, idsOf, u64 } from '../../support/chunks';
import { watchedDisk } from '../../support/disk';
import { inPlacePlan } from '../../support/in-place';
import { needSystem } from '../../support/programs';
import { ffprobe, sndfileInfo, soxSamples } from '../../support/readers';
import { aged, openOnDisk } from '../../support/scratch';
import { chunk, countingData, fmt, open, riff, u32 } from '../../support/wav';

const IN_PLACE = { inPlaceFrom: 0 };
const WAYS = [
  ['by renaming', {}],
  ['in place', IN_PLACE],
] as const;
const OLD = everyChunk();

/** One chunk before the audio outgrows its place, one changes within it, and the chunks after the audio grow. */
const grow = (document: WavDocument) =>
  setFields(addMarkers(document, [{ position: 7, label: 'New' }]), {
    'bext.codingHistory': 'A=PCM,T=longer than before',
    'ixml.scene': '13',
  });
const shrink = (document: WavDocument) => removeMarkers(document, [1, 2]);

const contentOf = (bytes: Uint8Array) => {
  const { markers, fields } = open(bytes).document;
  return { labels: markers.map(({ label }) => label), fields };
};
const contentAfter = (edit: typeof grow) => contentOf(open(OLD).save(edit(open(OLD).document)));

describe.each(WAYS)('a save %s', (_, way) => {
  describe.each([
    ['grows', grow],
    ['shrinks', shrink],
  ])('that %s the file', (_, edit) => {
    test('fails at each step in turn, leaving the old file and nothing else, and then succeeds', async () => {
      const { folder, path, store, opened, document } = await openOnDisk(OLD);
      let failures = 0;
      for (; ; failures++) {
        let steps = 0;
        const disk = watchedDisk(() => {
          if (steps++ === failures) throw Object.assign(new Error(), { code: 'ENOSPC' });
        });
        const error = await saveWav(store, opened, edit(document), { ...way, disk }).then(() => undefined, explain);
        expect(readdirSync(folder)).toEqual(['in.wav']);
        if (!error) break;
        expect(error.message).toBe('The disk is full.');
        expect(readFileSync(path).equals(OLD)).toBe(true);
      }
      expect(failures).toBeGreaterThan(way === IN_PLACE ? 10 : 3);
      expect(contentOf(readFileSync(path))).toEqual(contentAfter(edit));
      expect(open(readFileSync(path)).document.problems).toEqual([]);
    });

    async function statesOfAFailureAndASuccess() {
      const { path, store, opened, document } = await openOnDisk(OLD);
      const states = new Set<string>();
      const look = () => states.add(readFileSync(path, 'hex'));
      let hasFailed = false;
      const failingLast = watchedDisk((name) => {
        look();
        if (hasFailed || (name !== 'truncate' && name !== 'rename')) return;
        hasFailed = true;
        throw new Error('The last step failed.');
      });
      await expect(saveWav(store, opened, edit(document), { ...way, disk: failingLast })).rejects.toThrow('last step');
      await saveWav(store, opened, edit(document), { ...way, disk: watchedDisk(look) });
      return [...states].map((state) => Buffer.from(state, 'hex'));
    }

    test('holds every value, old or new, in the file alone at every step, even while it is undone', async () => {
      for (const state of await statesOfAFailureAndASuccess())
        expect([contentOf(OLD), contentAfter(edit)]).toContainEqual(contentOf(state));
    });

    test('shows other programs its audio and its timecode at every step', async () => {
      for (const state of await statesOfAFailureAndASuccess()) {
        expect(soxSamples(state)).toEqual(bodyIn(OLD, 'data'));
        expect(sndfileInfo(state)).toMatch(/Time ref +: 0x0*17700/);
      }
    });
  });

  test('can be undone and saved again, attachments and all', async () => {
    const { path, store, opened, document } = await openOnDisk(OLD);
    await saveWav(store, opened, grow(shrink(document)), way);
    await saveWav(store, await openWav(store, path), document, way);
    expect(chunksOf(readFileSync(path))).toEqual(chunksOf(OLD));
  });

  test('goes through a symbolic link, and keeps the permissions', async () => {
    needSystem('linux', 'darwin');
    const { folder, path, store } = await openOnDisk(OLD);
    chmodSync(path, 0o640);
    symlinkSync(path, join(folder, 'link.wav'));
    const linked = await openWav(store, join(folder, 'link.wav'));
    await saveWav(store, linked, grow(linked.parsed.document), way);
    expect(lstatSync(join(folder, 'link.wav')).isSymbolicLink()).toBe(true);
    expect(statSync(path).mode & 0o777).toBe(0o640);
    expect(open(readFileSync(path)).document.markers).toHaveLength(3);
  });

  test.each([
    ['read-only', (path: string) => chmodSync(path, 0o444), 'read-only'],
    ['changed', (path: string) => utimesSync(path, 1, 1), 'changed by another program'],
    ['deleted', (path: string) => rmSync(path), 'moved or deleted'],
  ])('refuses a file that is %s', async (_, interfere, reason) => {
    const { path, store, opened, document } = await openOnDisk(OLD);
    interfere(path);
    await expect(saveWav(store, opened, grow(document), way)).rejects.toThrow(reason);
    expect(existsSync(path) && readFileSync(path)).toEqual(reason.includes('deleted') ? false : OLD);
  });

  test('gives way to a program that writes while it is getting ready, and to a retry as well', async () => {
    const { folder, path, store, opened, document } = await openOnDisk(OLD);
    const theirs = Buffer.from(OLD).fill('!', OLD.length - 4);
    const disk = watchedDisk((name) => name === 'sync' && (writeFileSync(path, theirs), utimesSync(path, 1, 1)));
    for (const options of [{ ...way, disk }, way])
      await expect(saveWav(store, opened, grow(document), options)).rejects.toThrow(/another program/i);
    expect([readdirSync(folder), readFileSync(path)]).toEqual([['in.wav'], theirs]);
  });
});

describe('saving in place', () => {
  test('has each step on the disk before it takes the next', async () => {
    const { store, opened, document } = await openOnDisk(OLD);
    const taken: string[] = [];
    await saveWav(store, opened, grow(document), { ...IN_PLACE, disk: watchedDisk((name) => taken.push(name)) });
    const { steps } = inPlacePlan(open(OLD), grow(open(OLD).document))!;
    expect(taken.join().replace(/(write,)+/g, 'write,')).toBe(
      `${'write,sync,'.repeat(steps.length - 1)}write,truncate,sync`,
    );
  });

  test('reuses its space', async () => {
    const { path, store } = await openOnDisk(OLD);
    const sizes = new Set<number>();
    for (let round = 0; round < 12; round++) {
      const opened = await openWav(store, path);
      await saveWav(
        store,
        opened,
        setFields(opened.parsed.document, { 'ixml.note': 'x'.repeat(round % 2 ? 5 : 900) }),
        IN_PLACE,
      );
      if (round >= 2 && round % 2) sizes.add(statSync(path).size);
    }
    expect(sizes.size).toBe(1);
    expect(idsOf(readFileSync(path)).filter((id) => id === 'JUNK')).toHaveLength(2);
  });

  test('keeps a chunk that outgrew its place ahead of a second of its kind', async () => {
    const { path, store, opened, document } = await openOnDisk(
      riff(bext('First'), bext('Second'), fmt(), countingData(9)),
    );
    await saveWav(store, opened, setFields(document, { 'bext.codingHistory': 'x'.repeat(2000) }), IN_PLACE);
    expect(open(readFileSync(path)).document.fields['bext.description']).toBe('First');
  });

  test('yields to a rewrite where it would lose stray bytes or keep removed filler', async () => {
    const stray = await openOnDisk(riff(fmt(), Buffer.from('\x01ten bytes'), countingData(9)));
    await saveWav(stray.store, stray.opened, stray.document, IN_PLACE);
    expect(readFileSync(stray.path, 'latin1')).toContain('ten bytes');
    const { path, store, opened, document } = await openOnDisk(OLD);
    await saveWav(store, opened, withoutChunk(store, document, 12), IN_PLACE);
    expect(idsOf(readFileSync(path))).not.toContain('JUNK');
  });

  test('is chosen for a file with a second hard link', async () => {
    const { folder, path, store, opened, document } = await openOnDisk(OLD);
    linkSync(path, join(folder, 'twin.wav'));
    await saveWav(store, opened, grow(document));
    expect(open(readFileSync(join(folder, 'twin.wav'))).document.markers).toHaveLength(3);
  });

  test('is waited for by a reader, which leaves it alone', async () => {
    const { path, store, opened, document } = await openOnDisk(OLD);
    const openings: ReturnType<typeof openWav>[] = [];
    await saveWav(store, opened, grow(document), {
      ...IN_PLACE,
      disk: watchedDisk((name) => name === 'sync' && openings.push(openWav(store, path))),
    });
    const seen = (await Promise.all(openings)).map(({ parsed: { document } }) => [
      document.markers.length,
      document.problems,
    ]);
    expect(seen).toEqual(seen.map(() => [3, []]));
    expect(seen.length).toBeGreaterThan(4);
  });
});

test('a change that keeps the size and the time, as on a card, is seen', async () => {
  const { path, store, opened, document } = await openOnDisk(OLD);
  writeFileSync(path, Buffer.from(OLD).fill('!', OLD.length - 4));
  aged(path);
  await expect(saveWav(store, opened, grow(document))).rejects.toThrow('changed by another program');
});

describe('a huge recording', () => {
  const reserved = chunk('JUNK', field('', 28));
  const header = (formSize: number, dataSize: number) =>
    Buffer.concat([
      Buffer.from('RIFF'),
      u32(formSize),
      Buffer.from('WAVE'),
      reserved,
      fmt(),
      Buffer.from('data'),
      u32(dataSize),
    ]);
  const wide = (size: number) =>
    Buffer.concat([
      Buffer.from('RF64\xff\xff\xff\xffWAVE', 'latin1'),
      chunk('ds64', u64(size + 72), u64(size), u64(size / 2), u32(0)),
      header(0, -1).subarray(48),
    ]);
  const FULL = 2 ** 32 - 80;
  const OVER = 2 ** 32 + 2000;

  test.each([
    ['that a marker takes past 4 GB', header(FULL + 72, FULL), FULL, []],
    ['whose sizes wrapped around', header(2072, 2000), OVER, ['form-size', 'data-size-wrapped']],
    ['that was never finalised', header(0, 0), OVER, ['form-size', 'data-unfinalised']],
    ['in RF64', wide(OVER), OVER, []],
  ])('%s opens whole, and is saved as RF64 without touching the audio', async (_, head, size, codes) => {
    // Elsewhere a file that is made longer is written out in full.
    needSystem('linux', 'darwin');
    const { path, store } = await openOnDisk(head);
    truncateSync(path, head.length + size);
    aged(path);
    const opened = await openWav(store, path);
    expect(opened.parsed.document.problems.map(({ code }) => code)).toEqual(codes);
    const disk: Disk = {
      ...realDisk,
      rename: () => Promise.reject(new Error('rewritten')),
      write: (file, bytes, offset) => (expect(bytes.length).toBeLessThan(4096), realDisk.write(file, bytes, offset)),
    };
    await saveWav(store, opened, addMarkers(opened.parsed.document, [{ position: 5, label: 'Far' }]), { disk });
    const { container, audio, problems, markers } = (await openWav(store, path)).parsed.document;
    expect([container, frameCount(audio), problems, markers.length]).toEqual(['RF64', size / 2, [], 1]);
    expect(ffprobe(path).frames).toBe(size / 2);
  });
});
