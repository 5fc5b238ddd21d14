import { statSync } from 'node:fs';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { LIMITS } from '@shared/base/limits';
import { grouped } from '@shared/base/wording';
import { FILE_TYPE_NAMES } from '@shared/containers/write/file-types';
import { DITHERS } from '@shared/dsp/convert/dither';
import { DECODINGS, MOST_SAMPLE_RATE, parseChannelList, parseEncoding, USUAL_CEILING } from '@shared/export/options';
import { PRESETS } from '@shared/export/presets';
import { DEFAULT_PATTERN, SPLIT_KINDS } from '@shared/export/split-options';
import { CONTAINERS } from '@shared/riff/chunk';
import { createCrewPool } from '../engine/crew/pool';
import type { Flags } from './export-flags';
import { position, wholeNumber } from './options';

/** A smaller file is done before a worker has started. */
const WORKERS_PAY_FROM_BYTES = 2 ** 25;

function refuse(advice: string): never {
  throw new InvalidArgumentError(advice);
}

function upTo(most: number): (text: string) => number {
  return (text) =>
    wholeNumber(text) >= 1 && Number(text) <= most ? Number(text) : refuse(`It must be from 1 to ${grouped(most)}.`);
}

function level(text: string): number {
  return /^(0|-\d*\.?\d+)$/.test(text) ? Number(text) : refuse('Write a level of 0 or less, such as -1.');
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
    .addOption(new Option('--decode <from>', 'make stereo of mid and side, or of AmbiX').choices(DECODINGS))
    .addOption(
      new Option('--container <name>', 'the kind of file').choices(CONTAINERS.map((name) => name.toLowerCase())),
    )
    .addOption(new Option('--dither <kind>', 'by default tpdf, when bits are lost').choices(DITHERS))
    .option('--normalise <dBFS>', 'bring the peak to this level, such as -1', level)
    .addOption(
      new Option('--loudness <LUFS>', 'bring the loudness to this level, such as -16')
        .argParser(level)
        .conflicts('normalise'),
    )
    .addOption(
      new Option('--true-peak <dBTP>', `keep the true peak under this (with --loudness: ${USUAL_CEILING})`)
        .argParser(level)
        .conflicts('normalise'),
    )
    .option('--bitrate <kbit/s>', 'for MP3 and Ogg Vorbis', wholeNumber)
    .addOption(new Option('--type <name>', 'of the files in a folder (default: wav)').choices(FILE_TYPE_NAMES))
    .option('--from <position>', 'start here: frames, or a time such as 1.5s or 1:02.500', position)
    .option('--to <position>', 'stop just before here', position)
    .option('--playlist', 'render the play order')
    .option(
      '--preset <name>',
      `start from ${PRESETS.map(({ id }) => id).join(', ')}, or one that you saved in the window`,
    )
    .option('--force', 'replace existing files');
}

function isLarge(path: string): boolean {
  try {
    return statSync(path).size >= WORKERS_PAY_FROM_BYTES;
  } catch {
    // Opening the file will say what is wrong with it.
    return false;
  }
}

/** The workers start on the other cores while this one is still loading the codec. */
async function exportOne(
  name: 'convert' | 'split',
  [input, output]: string[],
  flags: Flags,
  command: Command,
): Promise<void> {
  const pool = createCrewPool();
  if (isLarge(input!)) pool.prestart(pool.size - 1);
  try {
    await (await import('./convert-actions'))[name](input!, output!, flags, command, pool);
  } finally {
    await pool.close();
  }
}

export function register(program: Command): void {
  const convert = program
    .command('convert')
    .description('write a copy in another format, with every position moved to match')
    .usage('[options] <in> <out> | <path...> --into <folder>')
    .argument('<path...>', 'the extension of <out> chooses .flac, .mp3, .ogg or .aiff; any other gives a WAV')
    .option('--into <folder>', 'convert many files or folders, several at a time');
  withExportOptions(convert).action(async (paths: string[], flags: Flags, command: Command) => {
    if (flags.into !== undefined)
      return (await import('./convert-many')).convertMany(paths, flags.into, flags, command);
    if (paths.length !== 2) command.error('error: name the file and its copy, or add --into and a folder');
    return exportOne('convert', paths, flags, command);
  });

  const split = program
    .command('split')
    .description('write a file per region, per span between markers or per channel, and print the paths')
    .argument('<file>')
    .argument('<folder>')
    .addOption(new Option('--by <what>', 'by default regions if there are any, else markers').choices(SPLIT_KINDS))
    .option('--pattern <text>', 'file names, from {name}, {n} and {label}', DEFAULT_PATTERN);
  withExportOptions(split).action((input: string, folder: string, flags: Flags, command: Command) =>
    exportOne('split', [input, folder], flags, command),
  );
}
