import { expect, test } from 'vitest';
import { rebound } from '../../../renderer/preferences/bindings';

const defaults = [
  { id: 'mark', keys: ['M', 'Mod+B'] },
  { id: 'deleteMarkers', keys: ['Delete'] },
  { id: 'deleteAudio', keys: ['Delete'] },
  { id: 'fade' },
];

test('a key is taken from the action that had it, which keeps its others', () => {
  expect(rebound(defaults, {}, 'fade', ['M'])).toEqual({ fade: ['M'], mark: ['Mod+B'] });
});

test('restoring an action takes its keys back, and leaves nothing to store', () => {
  expect(rebound(defaults, { fade: ['M'], mark: ['Mod+B'] }, 'mark', ['M', 'Mod+B'])).toEqual({});
});

test('actions that came with the same key go on sharing it', () => {
  expect(rebound(defaults, { deleteAudio: ['X'] }, 'deleteAudio', ['Delete'])).toEqual({});
});

test('a binding for an action that this release lacks is kept', () => {
  expect(rebound(defaults, { later: ['Q'] }, 'mark', [])).toEqual({ later: ['Q'], mark: [] });
});
