import { InvalidArgumentError, Option, type Command } from 'commander';
import { TIMECODE_RATE_NAMES } from '@shared/base/time';
import {
  DEFAULT_SILENCE,
  DEFAULT_TRANSIENTS,
  DETECTION_METHODS,
  SILENCE_MARKS,
} from '@shared/dsp/analysis/detect-settings';
import type { ColumnUse } from '@shared/lists/list-format';
import {
  DEFAULT_BEATS_PER_BAR,
  EXPORT_FORMAT_NAMES,
  IMPORT_FORMAT_NAMES,
  ROLE_NAMES,
  UNIT_NAMES,
} from '@shared/lists/names';
import { position, wholeNumber } from './options';

function decibels(text: string): number {
  if (!/^[+-]?\d+(\.\d+)?\s*(db)?$/i.test(text)) throw new InvalidArgumentError('Write decibels, such as -40.');
  return parseFloat(text);
}

function aboveZero(text: string): number {
  if (!(Number(text) > 0 && Number(text) < Infinity)) throw new InvalidArgumentError('It must be a number above 0.');
  return Number(text);
}

function oneOf<Name extends string>(names: readonly Name[], word: string): Name {
  const name = names.find((one) => one === word.trim().toLowerCase());
  if (name === undefined) throw new InvalidArgumentError(`"${word}" is none of ${names.join(', ')}.`);
  return name;
}

function columnUses(text: string): ColumnUse[] {
  return text.split(',').map((column) => {
    const [role, unit] = column.split(':');
    return { role: oneOf(ROLE_NAMES, role || 'skip'), unit: unit ? oneOf(UNIT_NAMES, unit) : undefined };
  });
}

/** Each action is loaded only when its command runs, so that `marker add` starts quickly. */
export function register(program: Command): void {
  const marker = program.commands.find((command) => command.name() === 'marker')!;

  const importing: Command = marker
    .command('import')
    .description('add the markers of a list or of another WAV file')
    .argument('<file>')
    .argument('<list>')
    .addOption(new Option('--format <name>', 'found from the content unless given').choices(IMPORT_FORMAT_NAMES))
    .option('--replace', 'remove the markers that the file has')
    .option('--trim', 'leave out what lies outside the audio, instead of failing')
    .option('--skip-bad-rows', 'leave out rows whose times cannot be read, instead of failing')
    .option(
      '--columns <uses>',
      `what each column of a table is, such as skip,start:ms,label. Uses: ${ROLE_NAMES.join(', ')}. Units: ${UNIT_NAMES.join(', ')}`,
      columnUses,
    )
    .addOption(new Option('--fps <rate>', 'for timecode in the list').choices(TIMECODE_RATE_NAMES))
    .option('--starts-at <timecode>', 'the timecode of the first frame, in place of the file’s own')
    .option('--tempo <bpm>', 'for bars and beats in the list', aboveZero)
    .option('--beats-per-bar <number>', `for bars and beats too (default: ${DEFAULT_BEATS_PER_BAR})`, aboveZero)
    .action(async () => (await import('./marker-list-actions')).importList(importing));

  const exporting: Command = marker
    .command('export')
    .description('write the markers as a list')
    .argument('<file>')
    .addOption(new Option('--format <name>').choices(EXPORT_FORMAT_NAMES).makeOptionMandatory())
    .addOption(
      new Option('--fps <rate>', 'for an EDL (default: the recording’s, else 25)').choices(TIMECODE_RATE_NAMES),
    )
    .option('-o, --output <path>', 'instead of standard output')
    .option('--force', 'replace the output if it exists')
    .action(async () => (await import('./marker-list-actions')).exportList(exporting));

  const silence = DEFAULT_SILENCE;
  const detect = marker.command('detect').description('add markers found from silences, from transients or on a grid');
  detect
    .argument('<file>')
    .addArgument(detect.createArgument('<method>').choices(DETECTION_METHODS))
    .option('--from <position>', 'look only from here', position)
    .option('--to <position>', 'and only up to here', position)
    .option('--label <pattern>', 'with {n}, {nnn} or {time}')
    .option('--replace', 'remove the markers that the file has')
    .option('--dry-run', 'print them as CSV, and leave the file alone')
    .optionsGroup('Silence:')
    .option('--threshold <dB>', `the level of silence (default: ${silence.thresholdDb})`, decibels)
    .option('--min-silence <time>', `ignore shorter silences (default: ${silence.minSilenceSeconds}s)`, position)
    .option('--min-sound <time>', `ignore shorter sounds (default: ${silence.minSoundSeconds}s)`, position)
    .option('--padding <time>', 'keep this much around each sound', position)
    .addOption(new Option('--mark <what>', `what to mark (default: ${silence.mark})`).choices(SILENCE_MARKS))
    .optionsGroup('Transients:')
    .option('--rise <dB>', `how far the sound must rise (default: ${DEFAULT_TRANSIENTS.riseDb})`, decibels)
    .option('--min-gap <time>', `between two markers (default: ${DEFAULT_TRANSIENTS.minGapSeconds}s)`, position)
    .optionsGroup('Grid:')
    .addOption(new Option('--count <number>', 'equal parts').argParser(wholeNumber).conflicts(['interval', 'tempo']))
    .addOption(new Option('--interval <time>', 'between two markers').argParser(position).conflicts('tempo'))
    .option('--tempo <bpm>', 'beats a minute', aboveZero)
    .option('--beats <number>', 'beats between two markers (default: 1)', aboveZero)
    .optionsGroup('Transients and grid:')
    .option('--regions', 'each marker runs to the next')
    .action(async () => (await import('./detect-action')).detect(detect));
}
