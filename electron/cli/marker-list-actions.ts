import type { Command } from 'commander';
import { frameCount, type FrameRange } from '@shared/audio/spans';
import { importMarkers, missingMarkers } from '@shared/document/edits/bulk-markers';
import { detectGrid, detectSilence, detectTransients, markersAt } from '@shared/dsp/detect/detect';
import { measureEnvelope } from '@shared/dsp/detect/envelope';
import {
  DEFAULT_SILENCE,
  DEFAULT_TRANSIENTS,
  defaultLabelPattern,
  type DetectionMethod,
  type Grid,
  type SilenceSettings,
} from '@shared/dsp/detect/settings';
import { Failure } from '@shared/errors';
import { writeTable } from '@shared/lists/formats/csv';
import type { ImportedList, ListedMarker } from '@shared/lists/list-format';
import { timelineOf } from '@shared/lists/lists';
import type { ExportFormatName, ImportFormatName } from '@shared/lists/names';
import { parsePosition, parseSeconds, type TimecodeRate } from '@shared/time';
import { counted } from '@shared/wording';
import { importListFile, listText, writeListFile } from '../engine/list-files';
import { explain } from '../files/explain';
import { saveWav } from '../files/save-wav';
import { checkOutput } from './options';
import { codePageOf, printNotices, withWav, type WavInHand } from './with-wav';

interface DetectOptions {
  from?: string;
  to?: string;
  label?: string;
  replace?: boolean;
  dryRun?: boolean;
  threshold?: number;
  minSilence?: string;
  minSound?: string;
  padding?: string;
  mark?: SilenceSettings['mark'];
  rise?: number;
  minGap?: string;
  count?: number;
  interval?: string;
  tempo?: number;
  beats?: number;
  regions?: boolean;
}

const METHOD_OPTIONS: Record<DetectionMethod, readonly string[]> = {
  silence: ['threshold', 'minSilence', 'minSound', 'padding', 'mark'],
  transients: ['rise', 'minGap', 'regions'],
  grid: ['count', 'interval', 'tempo', 'beats', 'regions'],
};

async function addAndSave(
  path: string,
  wav: WavInHand,
  markers: readonly ListedMarker[],
  replace = false,
): Promise<void> {
  const added = replace ? markers.length : missingMarkers(wav.document, markers).length;
  if (added > 0) printNotices(path, await saveWav(wav.store, wav, importMarkers(wav.document, markers, replace)));
  const known = markers.length - added;
  console.log(`Added ${counted(added, 'marker')}${known > 0 ? `; the file already had ${known}` : ''}.`);
}

export function importList(command: Command): Promise<void> {
  const [path, listPath] = command.args as [string, string];
  const { format, replace, trim, fps } = command.opts<{
    format?: ImportFormatName;
    replace?: boolean;
    trim?: boolean;
    fps?: TimecodeRate;
  }>();
  const options = { format, trim, timecodeRate: fps, codePage: codePageOf(command) };
  return withWav(path, command, (wav) => {
    let list: ImportedList;
    try {
      list = importListFile(wav.store, listPath, timelineOf(wav.document), options);
    } catch (error) {
      throw explain(error, `cannot import ${listPath}`);
    }
    printNotices(listPath, list.notices);
    return addAndSave(path, wav, list.markers, replace);
  });
}

export function exportList(command: Command): Promise<void> {
  const [path] = command.args as [string];
  const { format, output, force } = command.opts<{ format: ExportFormatName; output?: string; force?: boolean }>();
  if (output !== undefined) checkOutput(output, force);
  return withWav(path, command, async (wav) => {
    const { text, notices } = listText(wav.store, path, wav.document.markers, timelineOf(wav.document), format);
    if (output === undefined) process.stdout.write(text);
    else {
      await writeListFile(output, text, format).catch((error: unknown) => {
        throw explain(error, `cannot write ${output}`);
      });
    }
    printNotices(path, notices);
  });
}

function find({ store, document }: WavInHand, method: DetectionMethod, options: DetectOptions): FrameRange[] {
  const { audio, format } = document;
  const { sampleRate } = format;
  const { from = '0', to, count, tempo, beats = 1, regions = false } = options;
  const seconds = (text: string | undefined): number | undefined =>
    text === undefined ? undefined : /^\d+$/.test(text) ? Number(text) / sampleRate : parseSeconds(text);
  const end = Math.min(to === undefined ? Infinity : parsePosition(to, sampleRate), frameCount(audio));
  const range = { start: parsePosition(from, sampleRate), end };
  if (range.start > 0 && range.start >= end) throw new Failure('invalid', 'There is no audio between --from and --to.');
  if (method === 'grid') {
    const interval = seconds(options.interval);
    const grid: Grid = tempo
      ? { tempo, beats }
      : interval === undefined
        ? { count: count! }
        : { intervalSeconds: interval };
    return detectGrid(range, sampleRate, grid, regions);
  }
  const envelope = measureEnvelope(store, audio, format, range);
  if (method === 'transients') {
    const minGapSeconds = seconds(options.minGap) ?? DEFAULT_TRANSIENTS.minGapSeconds;
    return detectTransients(envelope, { riseDb: options.rise ?? DEFAULT_TRANSIENTS.riseDb, minGapSeconds }, regions);
  }
  return detectSilence(envelope, {
    thresholdDb: options.threshold ?? DEFAULT_SILENCE.thresholdDb,
    minSilenceSeconds: seconds(options.minSilence) ?? DEFAULT_SILENCE.minSilenceSeconds,
    minSoundSeconds: seconds(options.minSound) ?? DEFAULT_SILENCE.minSoundSeconds,
    paddingSeconds: seconds(options.padding) ?? DEFAULT_SILENCE.paddingSeconds,
    mark: options.mark ?? DEFAULT_SILENCE.mark,
  });
}

function checkUsage(command: Command, method: DetectionMethod, options: DetectOptions): void {
  const foreign = Object.values(METHOD_OPTIONS)
    .flat()
    .find((name) => name in options && !METHOD_OPTIONS[method].includes(name));
  const flag = command.options.find((option) => option.attributeName() === foreign)?.long;
  if (flag) command.error(`error: ${flag} does not apply to ${method}`);
  if (method === 'grid' && (options.count ?? options.interval ?? options.tempo) === undefined) {
    command.error('error: a grid needs --count, --interval or --tempo');
  }
  if (options.beats && !options.tempo) command.error('error: --beats needs --tempo');
}

export function detect(command: Command): Promise<void> {
  const [path, method] = command.args as [string, DetectionMethod];
  const options = command.opts<DetectOptions>();
  checkUsage(command, method, options);
  return withWav(path, command, async (wav) => {
    const { sampleRate } = wav.document.format;
    const pattern = options.label ?? defaultLabelPattern(method, options.mark ?? DEFAULT_SILENCE.mark);
    const markers = markersAt(find(wav, method, options), pattern, sampleRate);
    if (options.dryRun) process.stdout.write(writeTable(markers, sampleRate, ','));
    else await addAndSave(path, wav, markers, options.replace);
  });
}
