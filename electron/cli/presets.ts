import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Command } from 'commander';
import { printable } from '@shared/base/wording';
import type { ExportSettings } from '@shared/export/options';
import { findPreset, ownPresets, PRESETS, type Preset } from '@shared/export/presets';
import { ignoringErrors } from '../files/explain';

/** Where Electron keeps the window's settings. */
function dataFolder(): string {
  const { CUEWRIGHT_DATA, APPDATA, XDG_CONFIG_HOME } = process.env;
  const bySystem: Partial<Record<NodeJS.Platform, string>> = {
    win32: APPDATA,
    darwin: join(homedir(), 'Library/Application Support'),
  };
  return (
    CUEWRIGHT_DATA ?? join(bySystem[process.platform] ?? (XDG_CONFIG_HOME || join(homedir(), '.config')), 'Cuewright')
  );
}

async function savedPresets(): Promise<Preset[]> {
  const { preferencesSchema } = await import('@shared/ipc/settings');
  const stored = ignoringErrors(
    () => JSON.parse(readFileSync(join(dataFolder(), 'settings.json'), 'utf8')).preferences,
  );
  return ownPresets(preferencesSchema.safeParse(stored).data?.exportPresets ?? []);
}

export async function presetSettings(name: string, command: Command): Promise<ExportSettings> {
  const presets = findPreset(PRESETS, name) ? PRESETS : [...PRESETS, ...(await savedPresets())];
  const choices = presets.map(({ id }) => id).join(', ');
  return (
    findPreset(presets, name)?.options ??
    command.error(printable(`error: there is no preset "${name}". Choose from ${choices}.`))
  );
}
