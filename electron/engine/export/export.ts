/** Carries out exports, for the window and the command line alike. */
import type { FileHandle } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Failure } from '@shared/base/errors';
import { sumOf } from '@shared/base/numbers';
import { originalOf, type ParsedWav } from '@shared/document/read';
import type { ExportOptions } from '@shared/export/options';
import { planExport } from '@shared/export/plan-export';
import type { WavDocument } from '@shared/model/document';
import { realDisk, type Disk } from '../../files/disk';
import { removeAbandonedFiles } from '../../files/siblings';
import type { SourceStore } from '../../files/source-store';
import { writeAtomically } from '../../files/write-file';
import { ExportCrew, type CrewOptions } from './export-crew';
import { writePlan, type ExportResult } from './write-plan';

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
