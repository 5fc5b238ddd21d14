import { expect, test } from 'vitest';
import { planRenames } from '@shared/batch/rename';
import { listed, unreadable } from './support';

const take = (name: string, scene: string) => listed(name, { 'ixml.scene': scene });

test.each([
  ['{ixml.scene}_{nnn}', '4A', 'day/4A_001.WAV'],
  ['{name} {sampleRate}.wav', '4A', 'day/T1 48000.WAV'],
  ['{ixml.scene}', '../up/a:b', 'day/_up_a_b.WAV'],
  ['{ixml.scene}', '{name}', 'day/{name}.WAV'],
  ['{name}', '4A', 'day/T1.WAV'],
])('%s with the scene %s gives %s', (pattern, scene, to) => {
  expect(planRenames([take('day/T1.WAV', scene)], pattern)).toEqual([{ from: 'day/T1.WAV', to }]);
});

test('each file that cannot have its name says why', () => {
  const scenes = { a: '4a', b: '4A', 'other/c': '4A', d: '', e: '...', f: 'x'.repeat(250), g: 'h', h: 'h' };
  const files = [...Object.entries(scenes).map(([name, scene]) => take(`${name}.wav`, scene)), unreadable('i.wav')];
  const faults = [
    /also be the name of b/,
    /also be the name of a/,
    /^$/,
    /no value/,
    /empty/,
    /too long/,
    /name of h/,
    /^$/,
    /no WAV/,
  ];
  expect(planRenames(files, '{ixml.scene}').map(({ fault = '' }) => fault)).toEqual(
    faults.map((fault) => expect.stringMatching(fault)),
  );
});

test.each(['{scene}', '{name', 'a/{name}', '{file}'])('the pattern %s is refused', (pattern) => {
  expect(() => planRenames([], pattern)).toThrow(/pattern/);
});
