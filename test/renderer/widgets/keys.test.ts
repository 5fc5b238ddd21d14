import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => vi.unstubAllGlobals());

function keysOn(userAgent: string) {
  vi.resetModules();
  vi.stubGlobal('navigator', { userAgent });
  return import('../../../renderer/widgets/keys');
}

test.each([
  { on: 'Windows', layout: 'US', key: '!', code: 'Digit1', held: 'Alt Shift', chord: 'Alt+Shift+1' },
  { on: 'Windows', layout: 'French', key: '&', code: 'Digit1', held: 'Alt', chord: 'Alt+1' },
  { on: 'Windows', layout: 'French', key: '1', code: 'Digit1', held: 'Shift', chord: '1' },
  { on: 'Windows', layout: 'German', key: '[', code: 'Digit8', held: 'Alt Control AltGraph', chord: '[' },
  { on: 'Windows', layout: 'Russian', key: 'ь', code: 'KeyM', held: '', chord: 'M' },
  { on: 'Mac OS', layout: 'US', key: '™', code: 'Digit2', held: 'Alt', chord: 'Alt+2' },
  { on: 'Mac OS', layout: 'German', key: '[', code: 'Digit5', held: 'Alt', chord: '[' },
])('on $on with a $layout layout, $held $code is $chord', async ({ on, key, code, held, chord }) => {
  const getModifierState = (name: string) => held.split(' ').includes(name);
  const [altKey, shiftKey, ctrlKey] = ['Alt', 'Shift', 'Control'].map(getModifierState);
  const { chordOf } = await keysOn(on);
  expect(chordOf({ key, code, altKey, shiftKey, ctrlKey, metaKey: false, getModifierState } as KeyboardEvent)).toBe(
    chord,
  );
});

test('a key that native menus cannot name is left out of them', async () => {
  const { acceleratorOf } = await keysOn('Windows');
  expect(['Mod+Shift+S', '>', 'F12', 'Mod+§', 'AudioVolumeUp'].map(acceleratorOf)).toEqual([
    'CommandOrControl+Shift+S',
    '>',
    'F12',
    undefined,
    undefined,
  ]);
});
