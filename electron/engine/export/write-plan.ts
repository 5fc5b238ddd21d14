/** Fills one file: what surrounds the audio from here, and the audio through the crew. */
import { fromDecibels, largestMagnitude, sumOf } from '@shared/base/numbers';
import { WRITERS } from '@shared/containers/write/writers';
import { blankLevelSheet } from '@shared/dsp/analysis/levels';
import { grainOf, type Conversion } from '@shared/dsp/convert/converter';
import { clippingNotice, NON_NUMBERS_NOTICE } from '@shared/export/describe';
import { levellingOf, type Levelling, type LevelTarget } from '@shared/export/level';
import type { ExportPlan } from '@shared/export/plan-export';
import { sizeOfPieces } from '@shared/riff/write';
import { measure } from '../../files/measure';
import type { SourceStore } from '../../files/source-store';
import type { Descriptor } from '../../files/system-calls';
import { writePieces } from '../../files/write-pieces';
import { portableAudio, portablePieces } from '../portable-audio';
import type { Crew, Report } from '../crew/crew';
import { passFor, type Task } from '../crew/pass';

export interface ExportResult {
  readonly size: number;
  /** Samples that were past full scale. */
  readonly clipped: number;
  /** What showed only in the samples, so that no preview could say it. */
  readonly findings: readonly string[];
  /** What was left out, and the findings. */
  readonly notices: readonly string[];
}

/** An encoder is slow, and can be stopped only between segments. */
const SEGMENT_SAMPLES = { placed: 2 ** 21, encoded: 2 ** 18 };
const COPY_SAMPLES = 2 ** 20;
/** Just under full scale, so that rounding cannot take a peak over it. */
const HIGHEST_PEAK = 1 - 2 ** -23;
/** The share of the progress bar for finding the gain. */
const MEASURING = 0.4;

export async function writePlan(
  store: SourceStore,
  plan: ExportPlan,
  file: Descriptor,
  crew: Crew,
  report: Report,
): Promise<ExportResult> {
  const { type, head, filling, tail, format, frames, bitrate, tags } = plan;
  const isEncoded = WRITERS[type].encoder !== undefined;
  const place = { fd: file, offset: sizeOfPieces(head) };
  await writePieces(file, store, head);

  let job: Task;
  let levelling: Levelling | undefined;
  if (filling.kind === 'copy') {
    const { pieces, swapWidth } = filling;
    const { source, table } = portablePieces(store, pieces);
    const segmentLength = isEncoded
      ? Math.ceil(SEGMENT_SAMPLES.encoded / format.channels) * format.blockBytes
      : COPY_SAMPLES * swapWidth;
    job = { table, length: sizeOfPieces(pieces), segmentLength, work: { kind: 'copy', source, swapWidth } };
  } else {
    const { audio, table } = portableAudio(store, filling.conversion.audio);
    const conversion = { ...filling.conversion, audio };
    const extent = { table, length: frames, segmentLength: segmentFrames(conversion, isEncoded) };
    const measured: Report = (part) => report(part * MEASURING);
    levelling = filling.level && (await findGain(extent, conversion, filling.level, crew, measured));
    job = { ...extent, work: { kind: 'convert', conversion: { ...conversion, gain: levelling?.gain ?? 1 } } };
  }

  const pass = passFor({ ...job, place });
  const written: Report = levelling ? (part) => report(MEASURING + part * (1 - MEASURING)) : report;
  let { audioSize } = plan;
  if (isEncoded) audioSize = await crew.encode({ pass, type, stream: { format, frames, bitrate, tags } }, written);
  else await crew.sideBySide(pass, written);
  await writePieces(file, store, tail, { offset: place.offset + audioSize });
  if (plan.measuring) await measure(file, plan.measuring, { signal: crew.signal });

  const clipped = sumOf([...pass.results], (count) => count);
  const findings = [
    ...(levelling?.notices ?? []),
    ...(clipped > 0 ? [clippingNotice(clipped)] : []),
    ...(pass.metNonNumbers[0] ? [NON_NUMBERS_NOTICE] : []),
  ];
  const size = place.offset + audioSize + sizeOfPieces(tail);
  return { size, clipped, findings, notices: [...plan.notices, ...findings] };
}

function segmentFrames(conversion: Conversion, isEncoded: boolean): number {
  const { from, to } = conversion;
  const grain = grainOf(conversion);
  const samplesPerFrame = Math.max(to.channels, (from.channels * from.sampleRate) / to.sampleRate);
  return Math.ceil(SEGMENT_SAMPLES[isEncoded ? 'encoded' : 'placed'] / samplesPerFrame / grain) * grain;
}

/** Measures the audio as it will be, after mixing and resampling. */
async function findGain(
  task: Omit<Task, 'work'>,
  conversion: Conversion,
  target: LevelTarget,
  crew: Crew,
  report: Report,
): Promise<Levelling> {
  if (target.normalise === undefined) {
    const sheet = blankLevelSheet(conversion.to, task.length);
    const work = { kind: 'levels', sound: conversion, sheet } as const;
    await crew.sideBySide(passFor({ ...task, segmentLength: sheet.segmentFrames, work }), report);
    return levellingOf(sheet, target);
  }
  const pass = passFor({ ...task, work: { kind: 'peak', conversion } });
  await crew.sideBySide(pass, report);
  const peak = largestMagnitude(pass.results);
  return { gain: peak > 0 ? Math.min(HIGHEST_PEAK, fromDecibels(target.normalise)) / peak : 1, notices: [] };
}
