import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SettingsFile } from '../../../electron/app/settings-file';
import { writeInto } from '../../support/paths';
import { scratchFolder } from '../../support/scratch';

function settingsFrom(text: string) {
  const path = writeInto(scratchFolder(), 'settings.json', text);
  return { path, settings: new SettingsFile(path, expect.unreachable) };
}

test('settings of version 1 open whole, and keys that we do not know survive a change', async () => {
  const stored = {
    version: 1,
    preferences: {
      theme: 'dark',
      timeUnit: 'timecode',
      timecodeRate: '29.97 drop',
      device: 'USB',
      snap: false,
      follow: false,
      panelShare: 0.3,
    },
    recent: ['a.wav'],
    window: { x: 1, y: 2, width: 1000, height: 700, maximized: true },
    later: 'kept',
  };
  const { path, settings } = settingsFrom(JSON.stringify(stored));
  settings.addRecent('b.wav');
  await settings.settled();
  expect(JSON.parse(readFileSync(path, 'utf8'))).toMatchObject({ ...stored, recent: ['b.wav', 'a.wav'] });
});

test('a bad value falls back alone, and a ruined file gives the defaults', () => {
  const { settings } = settingsFrom('{"preferences":{"theme":"plaid","timeUnit":"frames"}}');
  expect(settings.value.preferences).toMatchObject({ theme: 'system', timeUnit: 'frames' });
  expect(settingsFrom('{"prefer').settings.value.preferences.timeUnit).toBe('time');
});
