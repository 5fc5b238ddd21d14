import type { Command } from 'commander';
import { frameCount } from '@shared/audio/spans';
import { printable } from '@shared/base/wording';
import { storeLoudness } from '@shared/document/edits/audio-loudness';
import { measureLevels } from '@shared/dsp/analysis/levels';
import { LEVEL_NAMES, type Levels } from '@shared/model/levels';
import type { AnalysisJobs } from '../engine/analysis.worker';
import { withDecodedSound } from '../engine/import/open-audio';
import { portableAudio } from '../engine/portable-audio';
import { runAlone } from '../engine/run-alone';
import type { WavInHand } from '../files/open-wav';
import { printNotices } from './outcome';
import { withProgress } from './progress';
import { withAnyAudio } from './with-any-audio';
import { editWav, forEachFile } from './with-wav';

type InHand = Pick<WavInHand, 'store' | 'document' | 'path'>;

/** Fewer are measured before a thread has started, or a bar is worth showing. */
const THREAD_PAYS_FROM_SAMPLES = 2 ** 22;
const KEYS = Object.keys(LEVEL_NAMES) as (keyof Levels)[];

async function measure(path: string, wav: InHand): Promise<Levels> {
  const { document, notices } = await withProgress((controls) => withDecodedSound(wav, controls));
  printNotices(path, notices);
  const { audio, format } = document;
  if (frameCount(audio) * format.channels < THREAD_PAYS_FROM_SAMPLES) return measureLevels(wav.store, document);
  const job = { ...portableAudio(wav.store, audio), format, peakOnly: false };
  return withProgress((controls) =>
    runAlone<AnalysisJobs, Levels>('analysis', controls, (pool, progress) => pool.run('measure', { ...job, progress })),
  );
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
