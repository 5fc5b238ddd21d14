import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { MenuItemConstructorOptions } from 'electron';
import { expect, test, vi } from 'vitest';
import { installCommand } from '../../../electron/app/install-command';
import { menuBarOf } from '../../../electron/app/menu-template';
import { whyNotLoaded } from '../../../electron/playback/output';
import { scratchFolder } from '../../support/scratch';

test('macOS gets its own menus, and the roles that give a text field its keys', () => {
  const menus = ['File', 'Edit', 'Help'].map((label) => ({ label, items: [] }));
  const bar = menuBarOf(menus, () => undefined, true);
  expect(bar.map(({ label, role }) => label ?? role)).toEqual(['appMenu', 'File', 'Edit', 'windowMenu', 'Help']);
  const roles = (bar[2]!.submenu as MenuItemConstructorOptions[]).flatMap(({ role }) => role ?? []);
  expect(roles).toEqual(['cut', 'copy', 'paste', 'undo', 'redo', 'selectAll']);
  expect(menuBarOf(menus, () => undefined, false).map(({ label }) => label)).toEqual(['&File', '&Edit', '&Help']);
});

test('installing the command passes paths as arguments, and takes a refusal quietly', async () => {
  const link = join(scratchFolder(), 'cuewright');
  const run = vi.fn(async (_tool: string, _args: readonly string[]) => '');
  expect(await installCommand('/Apps/"$(x)".app', link, run)).toBe(link);
  const [, script, command] = run.mock.calls[0]![1];
  expect([script!.includes('$(x)'), command]).toEqual([false, '/Apps/"$(x)".app/bin/cuewright']);
  expect(await installCommand('/Apps', link, () => Promise.reject(new Error('User canceled. (-128)')))).toBeUndefined();
});

test("installing the command does not replace another program's", async () => {
  const link = join(scratchFolder(), 'cuewright');
  writeFileSync(link, '');
  await expect(installCommand('/Apps', link, async () => '')).rejects.toThrow("is another program's");
});

test('a sound library that cannot load gives its true cause', () => {
  const missing = new Error('The specified module could not be found.\r\nnode-web-audio-api.node');
  expect(whyNotLoaded(missing, 'win32')).toContain('VCRUNTIME140.dll');
  expect(whyNotLoaded(new Error('libasound.so.2: cannot open'), 'linux')).toContain('libasound.so.2');
});
