import { mkdirSync, rmdirSync } from 'node:fs';
import { dirname, join, parse, resolve } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { LIMITS } from '@shared/limits';
import {
  DITHERS,
  MOST_SAMPLE_RATE,
  parseChannelList,
  parseEncoding,
  type Dither,
  type ExportOptions,
} from '@shared/export/options';
import { PRESETS } from '@shared/export/presets';
import { DEFAULT_PATTERN, SPLIT_KINDS, type Split } from '@shared/export/split-options';
import { CONTAINERS, type Container } from '@shared/riff/chunk';
import { parsePosition } from '@shared/time';
import { grouped } from '@shared/wording';
import { exportFiles, type ExportTarget } from '../engine/export';
import { codeOf, explain } from '../files/explain';
import { checkOutput, position, wholeNumber } from './options';
import { withProgress } from './progress';
import { printNotices, withWav, type WavInHand } from './with-wav';

interface Flags extends Split {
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

function refuse(advice: string): never {
  throw new InvalidArgumentError(advice);
}

function upTo(most: number): (text: string) => number {
  return (text) =>
    wholeNumber(text) >= 1 && Number(text) <= most ? Number(text) : refuse(`It must be from 1 to ${grouped(most)}.`);
}

const ENCODING_NAMES = 'pcm8, pcm16, pcm24, pcm32 (any pcmN to 64), float32, float64, alaw, mulaw, ima-adpcm, ms-adpcm';

function withExportOptions(command: Command): Command {
  return command
    .option('--rate <hz>', 'resample', upTo(MOST_SAMPLE_RATE))
    .option('--encoding <name>', ENCODING_NAMES, (name) =>
      parseEncoding(name) ? name : refuse(`Choose from ${ENCODING_NAMES}.`),
    )
    .option('--channels <count>', 'mix to this many channels', upTo(LIMITS.channels))
    .addOption(
      new Option('--pick <list>', 'keep these channels in this order, such as 2,1')
        .argParser((list) => parseChannelList(list) ?? refuse('Write channel numbers, such as 2,1.'))
        .conflicts('channels'),
    )
    .addOption(
      new Option('--container <name>', 'the kind of file').choices(CONTAINERS.map((name) => name.toLowerCase())),
    )
    .addOption(new Option('--dither <kind>', 'by default tpdf, when bits are lost').choices(DITHERS))
    .option('--normalise <dBFS>', 'bring the peak to this level, such as -1', (text) =>
      /^(0|-\d*\.?\d+)$/.test(text) ? Number(text) : refuse('Write a level of 0 or less, such as -1.'),
    )
    .option('--from <position>', 'start here: frames, or a time such as 1.5s or 1:02.500', position)
    .option('--to <position>', 'stop just before here', position)
    .option('--playlist', 'render the play order')
    .addOption(new Option('--preset <name>', 'start from these settings').choices(PRESETS.map(({ id }) => id)))
    .option('--force', 'replace existing files');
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
  const preset = PRESETS.find(({ id }) => id === flags.preset)?.options;
  return { ...preset, ...Object.fromEntries(Object.entries(named).filter(([, value]) => value !== undefined)) };
}

async function write(
  { store, document, parsed }: WavInHand,
  targets: readonly ExportTarget[],
  where: string,
): Promise<void> {
  const results = await withProgress((controls) =>
    exportFiles(store, document, targets, { ...controls, known: parsed, joinsIn: true }),
  ).catch((error: unknown) => {
    throw codeOf(error) ? explain(error, `cannot write ${where}`) : error;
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

/** Makes the folder if need be, and takes it away again if `use` fails. */
async function inFolder(folder: string, use: () => Promise<void>): Promise<void> {
  const firstMade = mkdirSync(resolve(folder), { recursive: true });
  try {
    await use();
  } catch (error) {
    for (let made = resolve(folder); firstMade && made.length >= firstMade.length; made = dirname(made))
      rmdirSync(made);
    throw error;
  }
}

export function register(program: Command): void {
  withExportOptions(
    program
      .command('convert')
      .description('write a copy in another format, with every position moved to match')
      .argument('<in>')
      .argument('<out>'),
  ).action((input: string, path: string, flags: Flags, command: Command) => {
    checkOutput(path, flags.force);
    return withWav(input, command, (wav) => write(wav, [{ path, options: optionsFrom(flags, wav) }], path));
  });

  withExportOptions(
    program
      .command('split')
      .description('write a file per region, per span between markers or per channel, and print the paths')
      .argument('<file>')
      .argument('<folder>')
      .addOption(new Option('--by <what>', 'by default regions if there are any, else markers').choices(SPLIT_KINDS))
      .option('--pattern <text>', 'file names, from {name}, {n} and {label}', DEFAULT_PATTERN),
  ).action((input: string, folder: string, flags: Flags, command: Command) =>
    withWav(input, command, async (wav) => {
      const { splitNotices, splitParts } = await import('@shared/export/split');
      const options = optionsFrom(flags, wav);
      const parts = splitParts(wav.document, options, flags, parse(input).name);
      const targets = parts.map(({ name, options }) => ({ path: join(folder, name), options }));
      for (const { path } of targets) checkOutput(path, flags.force);
      await inFolder(folder, () => write(wav, targets, folder));
      printNotices(folder, splitNotices(wav.document, options, parts));
      for (const { path } of targets) console.log(path);
    }),
  );
}
