import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { checkMd5 } from '../../../../electron/engine/batch/md5';
import { bodyIn, info } from '../../../support/chunks';
import { chunk, fmt, riff, u16, u32 } from '../../../support/wav';
import { card } from './support';

/** RFC 1321's digest of "abc", whose odd length leaves a pad byte that must not count. */
const ABC = '900150983cd24fb0d6963f7d28e17f72';
const stored = (digest: string) => chunk('MD5 ', Buffer.from(digest, 'hex').reverse());
const abc = (...more: Uint8Array[]) => riff(fmt({ bits: 8 }), chunk('data', 'abc'), ...more);

test('the MD5 of the audio alone is embedded last byte first, and no other byte of a chunk changes', async () => {
  const { at, bytesOf } = card({ 'a.wav': abc(info({ INAM: 'Reel' })), 'b.wav': abc(stored('0'.repeat(32))) });
  const embedded = { state: 'done', digest: ABC, message: 'Embedded.' };
  expect(await checkMd5([at('a.wav'), at('b.wav')], 'embed')).toEqual([embedded, embedded]);
  expect(bytesOf('a.wav')).toEqual(abc(info({ INAM: 'Reel' }), stored(ABC)));
  expect(bytesOf('b.wav')).toEqual(abc(stored(ABC)));
});

test('verifying writes nothing, and a bad file does not stop the rest', async () => {
  const files = {
    'bad.wav': 'no',
    'changed.wav': abc(stored('1'.repeat(32))),
    'good.wav': abc(stored(ABC)),
    'none.wav': abc(),
  };
  const { at, bytesOf } = card(files);
  const outcomes = await checkMd5(Object.keys(files).map(at), 'verify');
  expect(outcomes.map(({ state, digest }) => [state, digest])).toEqual([
    ['failed', undefined],
    ['failed', ABC],
    ['done', ABC],
    ['skipped', ABC],
  ]);
  expect(bytesOf('none.wav')).toEqual(abc());
});

test('an MD5 that differs is replaced only when asked', async () => {
  const changed = abc(stored('1'.repeat(32)));
  const { at, bytesOf } = card({ 'a.wav': changed });
  expect(await checkMd5([at('a.wav')], 'embed')).toMatchObject([{ state: 'failed' }]);
  expect(bytesOf('a.wav')).toEqual(changed);
  await checkMd5([at('a.wav')], 'replace');
  expect(bytesOf('a.wav')).toEqual(abc(stored(ABC)));
});

test('audio of several blocks, and a list with silence, count as the bytes of their frames', async () => {
  const long = Buffer.from(Uint16Array.from({ length: 300_001 }, (_, index) => index * 7).buffer);
  const list = chunk('LIST', 'wavl', chunk('data', u16(5)), chunk('slnt', u32(2)), chunk('data', u16(6)));
  const { at, bytesOf } = card({ 'long.wav': riff(fmt(), chunk('data', long)), 'list.wav': riff(fmt(), list) });
  await checkMd5([at('long.wav'), at('list.wav')], 'embed');
  expect(bodyIn(bytesOf('long.wav'), 'MD5 ').reverse()).toEqual(createHash('md5').update(long).digest());
  expect(bodyIn(bytesOf('list.wav'), 'MD5 ').reverse()).toEqual(
    createHash('md5')
      .update(u16(5, 0, 0, 6))
      .digest(),
  );
});

test('stopping answers for every file, and leaves the later ones alone', async () => {
  const names = ['1.wav', '2.wav', '3.wav', '4.wav', '5.wav'];
  const { at, bytesOf } = card(Object.fromEntries(names.map((name) => [name, abc()])));
  const stopper = new AbortController();
  const outcomes = await checkMd5(names.map(at), 'embed', {
    signal: stopper.signal,
    onProgress: () => stopper.abort(),
  });
  expect(outcomes.slice(2)).toEqual(Array(3).fill({ state: 'skipped', message: 'Cancelled.' }));
  expect(bytesOf('5.wav')).toEqual(abc());
});
