/** Carries out exports, for the window and the command line alike. */
import type { FileHandle } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Failure } from '@shared/base/errors';
import { fromDecibels, sumOf } from '@shared/base/numbers';
import { originalOf, type ParsedWav } from '@shared/document/read';
import { grainOf } from '@shared/dsp/convert/converter';
import { clippingNotice } from '@shared/export/describe';
import type { ExportOptions } from '@shared/export/options';
import { planExport, type ExportPlan } from '@shared/export/plan-export';
import type { WavDocument } from '@shared/model/document';
import { sizeOfPieces } from '@shared/riff/write';
import { realDisk, type Disk } from '../../files/disk';
import { removeAbandonedFiles } from '../../files/siblings';
import type { SourceStore } from '../../files/source-store';
import { writeAtomically, writePieces } from '../../files/write-file';
import { portableAudio, portablePieces } from '../portable-audio';
import { ExportCrew, type CrewOptions } from './export-crew';

export interface ExportControls extends CrewOptions {
  /** Spares reading the original again. */
  readonly known?: ParsedWav;
  /** A last chance to refuse, once every file is complete. */
  readonly beforeRename?: () => void;
}

export interface ExportTarget {
  readonly path: string;
  readonly options: ExportOptions;
}

export interface ExportResult {
  readonly size: number;
  /** Samples that were past full scale. */
  readonly clipped: number;
  /** What was left out, and the clipping if there was any. */
  readonly notices: readonly string[];
}

const SEGMENT_SAMPLES = 2 ** 21;
const COPY_SAMPLES = 2 ** 20;
/** Just under full scale, so that rounding cannot take a peak over it. */
const HIGHEST_PEAK = 1 - 2 ** -23;

export async function exportDocument(
  store: SourceStore,
  document: WavDocument,
  options: ExportOptions,
  path: string,
  controls: ExportControls = {},
): Promise<ExportResult> {
  return (await exportFiles(store, document, [{ path, options }], controls))[0]!;
}

/** Writes all the files or none: each keeps its temporary name until the last is complete. */
export async function exportFiles(
  store: SourceStore,
  document: WavDocument,
  targets: readonly ExportTarget[],
  controls: ExportControls = {},
): Promise<ExportResult[]> {
  const { signal, onProgress } = controls;
  const known = originalOf(store, document, controls.known);
  const crew = new ExportCrew(controls);
  const renames: [from: string, to: string][] = [];
  let replaces = false;
  const disk: Disk = {
    ...realDisk,
    rename: async (from, to) => void renames.push([from, to]),
    syncFolder: async () => void (replaces = true),
  };
  const weightOf = ({ options: { range } }: ExportTarget): number =>
    range && targets.length > 1 ? range.end - range.start : 1;
  const total = sumOf(targets, weightOf);
  const results: ExportResult[] = [];
  let done = 0;
  try {
    if (targets.length === 1) removeAbandonedFiles(targets[0]!.path);
    for (const target of targets) {
      const plan = planExport(store, document, target.options, known);
      const report = (fraction: number): void => onProgress?.((done + fraction * weightOf(target)) / total);
      const write = async (file: FileHandle): Promise<void> =>
        void results.push(await writePlan(store, plan, file, crew, report));
      await writeAtomically(target.path, write, { disk, signal });
      report(1);
      done += weightOf(target);
    }
    controls.beforeRename?.();
    for (const [from, to] of renames) await realDisk.rename(from, to);
    if (replaces) await realDisk.syncFolder(dirname(renames[0]![1])).catch(() => undefined);
    return results;
  } catch (error) {
    await Promise.allSettled(renames.map(([from]) => realDisk.remove(from)));
    throw signal?.aborted ? new Failure('cancelled', 'The export was cancelled.') : error;
  } finally {
    await crew.close();
  }
}

async function writePlan(
  store: SourceStore,
  { head, filling, tail, size, notices }: ExportPlan,
  file: FileHandle,
  crew: ExportCrew,
  report: (fraction: number) => void,
): Promise<ExportResult> {
  const place = { fd: file.fd, offset: sizeOfPieces(head) };
  let clipped = 0;
  await writePieces(file, store, head);
  if (filling.kind === 'copy') {
    const { pieces, swapWidth } = filling;
    const { source, table } = portablePieces(store, pieces);
    const extent = { length: sizeOfPieces(pieces), segmentLength: COPY_SAMPLES * swapWidth };
    await crew.run({ ...place, ...extent, table, work: { kind: 'copy', source, swapWidth } }, report);
  } else {
    const { audio, table } = portableAudio(store, filling.conversion.audio);
    const conversion = { ...filling.conversion, audio };
    const { from, to } = conversion;
    const grain = grainOf(conversion);
    const samplesPerFrame = Math.max(to.channels, (from.channels * from.sampleRate) / to.sampleRate);
    const segmentLength = Math.ceil(SEGMENT_SAMPLES / samplesPerFrame / grain) * grain;
    const task = { ...place, table, length: filling.frames, segmentLength };
    const measuring = filling.normalise === undefined ? 0 : 0.4;
    if (filling.normalise !== undefined) {
      const peaks = await crew.run({ ...task, work: { kind: 'measure', conversion } }, (part) =>
        report(part * measuring),
      );
      const peak = peaks.reduce((a, b) => Math.max(a, b), 0);
      if (peak > 0) conversion.gain = Math.min(HIGHEST_PEAK, fromDecibels(filling.normalise)) / peak;
    }
    const counts = await crew.run({ ...task, work: { kind: 'convert', conversion } }, (part) =>
      report(measuring + part * (1 - measuring)),
    );
    clipped = sumOf(counts, (count) => count);
  }
  await writePieces(file, store, tail, { offset: size - sizeOfPieces(tail) });
  return { size, clipped, notices: clipped > 0 ? [...notices, clippingNotice(clipped)] : notices };
}
