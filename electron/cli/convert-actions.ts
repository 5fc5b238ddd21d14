import { statSync } from 'node:fs';
import { join, parse } from 'node:path';
import type { Command } from 'commander';
import { Failure } from '@shared/base/errors';
import { withoutUndefined } from '@shared/base/records';
import { parsePosition } from '@shared/base/time';
import type { Dither } from '@shared/dsp/convert/dither';
import type { ExportOptions } from '@shared/export/options';
import { presetOptions } from '@shared/export/presets';
import type { Split } from '@shared/export/split-options';
import type { Container } from '@shared/riff/chunk';
import { exportFiles, type ExportControls, type ExportTarget } from '../engine/export/export';
import type { ExportPool } from '../engine/export/export-pool';
import { codeOf, explain } from '../files/explain';
import type { WavInHand } from '../files/open-wav';
import { checkOutput } from './options';
import { printNotices } from './outcome';
import { withProgress } from './progress';
import { withWav } from './with-wav';

export interface Flags extends Split {
  rate?: number;
  encoding?: string;
  channels?: number;
  pick?: number[];
  container?: string;
  dither?: Dither;
  normalise?: number;
  from?: string;
  to?: string;
  playlist?: boolean;
  preset?: string;
  force?: boolean;
}

function optionsFrom(flags: Flags, { document }: WavInHand): ExportOptions {
  const frameOf = (text: string): number => parsePosition(text, document.format.sampleRate);
  const { encoding, dither, normalise, playlist, from, to } = flags;
  const named: ExportOptions = {
    encoding,
    dither,
    normalise,
    playlist,
    sampleRate: flags.rate,
    channels: flags.pick ?? flags.channels,
    container: flags.container?.toUpperCase() as Container | undefined,
    range: (from ?? to) ? { start: frameOf(from ?? '0'), end: to ? frameOf(to) : Infinity } : undefined,
  };
  const preset = presetOptions(flags.preset);
  return { ...preset, ...(flags.pick && { mostChannels: undefined }), ...withoutUndefined(named) };
}

async function write(
  { store, document, parsed }: WavInHand,
  targets: readonly ExportTarget[],
  where: string,
  rules: ExportControls,
): Promise<void> {
  const results = await withProgress((controls) =>
    exportFiles(store, document, targets, { ...controls, ...rules, known: parsed, joinsIn: true }),
  ).catch((error: unknown) => {
    const isAboutTheDisk = error instanceof Failure ? error.kind === 'file-system' : codeOf(error) !== undefined;
    throw isAboutTheDisk ? explain(error, `cannot export to ${where}`) : error;
  });
  // What every file of a split has to say is said once.
  const shared = results[0]!.notices.filter((line) => results.every(({ notices }) => notices.includes(line)));
  printNotices(where, shared);
  results.forEach(({ notices }, index) =>
    printNotices(
      targets[index]!.path,
      notices.filter((line) => !shared.includes(line)),
    ),
  );
}

export function convert(input: string, path: string, flags: Flags, command: Command, pool: ExportPool): Promise<void> {
  checkOutput(path, flags.force);
  return withWav(input, command, (wav) =>
    write(wav, [{ path, options: optionsFrom(flags, wav) }], path, { pool, replace: flags.force, versionOf: wav }),
  );
}

export async function split(
  input: string,
  folder: string,
  flags: Flags,
  command: Command,
  pool: ExportPool,
): Promise<void> {
  const { splitNotices, splitParts } = await import('@shared/export/split');
  await withWav(input, command, async (wav) => {
    if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false)
      throw new Failure('invalid', `${folder} is a file, not a folder.`);
    const options = optionsFrom(flags, wav);
    const parts = splitParts(wav.document, options, flags, parse(input).name);
    const targets = parts.map((part) => ({ ...part, path: join(folder, part.name) }));
    for (const { path } of targets) checkOutput(path, flags.force);
    await write(wav, targets, folder, { pool, replace: flags.force, makeFolders: true });
    printNotices(folder, splitNotices(wav.document, options, parts));
    for (const { path } of targets) console.log(path);
  });
}
