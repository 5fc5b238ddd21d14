import type { Command } from 'commander';
import { printable } from '@shared/base/wording';
import { storeLoudness } from '@shared/document/edits/audio-loudness';
import { LEVEL_NAMES, type Levels } from '@shared/model/levels';
import { measureLevels } from '../engine/crew/measure';
import { withDecodedSound } from '../engine/import/open-audio';
import type { WavInHand } from '../files/open-wav';
import { printNotices } from './outcome';
import { withProgress } from './progress';
import { withAnyAudio } from './with-any-audio';
import { editWav, forEachFile } from './with-wav';

type InHand = Pick<WavInHand, 'store' | 'document' | 'path'>;

const KEYS = Object.keys(LEVEL_NAMES) as (keyof Levels)[];

async function measure(path: string, wav: InHand): Promise<Levels> {
  const { document, notices } = await withProgress((controls) => withDecodedSound(wav, controls));
  printNotices(path, notices);
  return withProgress((controls) => measureLevels(wav.store, document, { ...controls, joinsIn: true }));
}

function asJson(path: string, levels: Levels): string {
  const figures = KEYS.map((key) => [key, levels[key] === undefined ? null : Number(levels[key].toFixed(2))]);
  return JSON.stringify({ file: path, ...Object.fromEntries(figures) });
}

function asText(path: string, levels: Levels): string {
  const width = Math.max(...KEYS.map((key) => LEVEL_NAMES[key].name.length));
  const lines = KEYS.map((key) => {
    const { name, unit } = LEVEL_NAMES[key];
    const figure = levels[key]?.toFixed(1);
    return `  ${name.padEnd(width)} ${(figure ?? 'none').padStart(6)}${figure ? ` ${unit}` : ''}`;
  });
  return [printable(path), ...lines].join('\n');
}

function loudness(
  paths: string[],
  { json, write }: { json?: boolean; write?: boolean },
  command: Command,
): Promise<void> {
  return forEachFile(paths, command, async (path) => {
    const show = async (wav: InHand): Promise<Levels> => {
      const levels = await measure(path, wav);
      console.log((json ? asJson : asText)(path, levels));
      return levels;
    };
    if (write) await editWav(path, command, async (wav) => storeLoudness(wav.document, await show(wav)));
    else await withAnyAudio(path, command, show);
  });
}

export function register(program: Command): void {
  program
    .command('loudness')
    .description('measure loudness and peaks, as EBU R128 does')
    .argument('<file...>')
    .option('--json', 'print one line of JSON per file')
    .option('--write', "store the figures in the file's bext chunk")
    .action(loudness);
}
