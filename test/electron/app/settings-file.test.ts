import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SettingsFile } from '../../../electron/app/settings-file';
import { openOnDisk } from '../../support/scratch';
import { countingData, fmt, riff } from '../../support/wav';

async function settingsFrom(text: string) {
  const path = join((await openOnDisk(riff(fmt(), countingData(1)))).folder, 'settings.json');
  writeFileSync(path, text);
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
  const { path, settings } = await settingsFrom(JSON.stringify(stored));
  settings.addRecent('b.wav');
  await settings.settled();
  expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual({ ...stored, recent: ['b.wav', 'a.wav'] });
});

test('a bad value falls back alone, and a ruined file gives the defaults', async () => {
  const { settings } = await settingsFrom('{"preferences":{"theme":"plaid","timeUnit":"frames"}}');
  expect(settings.value.preferences).toMatchObject({ theme: 'system', timeUnit: 'frames' });
  expect((await settingsFrom('{"prefer')).settings.value.preferences.timeUnit).toBe('time');
});
