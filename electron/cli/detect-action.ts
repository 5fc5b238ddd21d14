import type { Command } from 'commander';
import { frameCount, type FrameRange } from '@shared/audio/spans';
import { Failure } from '@shared/base/errors';
import { parsePosition, parseSeconds } from '@shared/base/time';
import { detectGrid, detectSilence, detectTransients, markersAt } from '@shared/dsp/analysis/detect';
import {
  DEFAULT_SILENCE,
  DEFAULT_TRANSIENTS,
  defaultLabelPattern,
  type DetectionMethod,
  type Grid,
  type SilenceSettings,
} from '@shared/dsp/analysis/detect-settings';
import { writeTable } from '@shared/lists/formats/csv';
import { measureEnvelope } from '../engine/crew/measure';
import type { WavInHand } from '../files/open-wav';
import { addAndSave } from './add-and-save';
import { withProgress } from './progress';
import { withEditableWav, withWav } from './with-wav';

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

async function find(
  { store, document }: WavInHand,
  method: DetectionMethod,
  options: DetectOptions,
): Promise<FrameRange[]> {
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
  const envelope = await withProgress((controls) =>
    measureEnvelope(store, document, range, { ...controls, joinsIn: true, hasOnsets: method === 'transients' }),
  );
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
  return (options.dryRun ? withWav : withEditableWav)(path, command, async (wav) => {
    const { sampleRate } = wav.document.format;
    const pattern = options.label ?? defaultLabelPattern(method, options.mark ?? DEFAULT_SILENCE.mark);
    const markers = markersAt(await find(wav, method, options), pattern, sampleRate);
    if (options.dryRun) process.stdout.write(writeTable(markers, sampleRate, ','));
    else await addAndSave(path, wav, markers, options.replace);
  });
}
