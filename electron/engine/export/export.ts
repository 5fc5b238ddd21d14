/** Carries out exports, for the window and the command line alike. */
import { basename } from 'node:path';
import { Failure } from '@shared/base/errors';
import { sumOf } from '@shared/base/numbers';
import { originalOf, type ParsedWav } from '@shared/document/read';
import type { ExportOptions } from '@shared/export/options';
import { planExport } from '@shared/export/plan-export';
import type { WavDocument } from '@shared/model/document';
import { followLinks } from '../../files/real-path';
import type { SourceStore } from '../../files/source-store';
import { writeFiles, type Output, type WriteRules } from '../../files/write-file';
import { Crew, type CrewOptions } from '../crew/crew';
import { writePlan, type ExportResult } from './write-plan';

export interface ExportControls
  extends CrewOptions, Partial<Pick<WriteRules, 'replace' | 'versionOf' | 'makeFolders'>> {
  /** Spares reading the original again. */
  readonly known?: ParsedWav;
  /** The name of the file that is exported. */
  readonly parentName?: string;
  /** The real path of a file of another format that the document was decoded from. It is never replaced. */
  readonly original?: string;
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
  const { signal, onProgress, replace = false, versionOf, makeFolders, parentName } = controls;
  if (controls.original && targets.some(({ path }) => followLinks(path) === controls.original))
    throw new Failure(
      'invalid',
      `${basename(controls.original)} would be replaced by a copy of itself. Choose another name.`,
    );
  const known = originalOf(store, document, controls.known);
  const crew = new Crew(controls);
  const weightOf = ({ options: { range } }: ExportTarget): number =>
    range && targets.length > 1 ? range.end - range.start : 1;
  const total = sumOf(targets, weightOf);
  const results: ExportResult[] = [];
  let done = 0;
  const outputOf = (target: ExportTarget): Output => ({
    path: target.path,
    async content(file) {
      const names = parentName === undefined ? undefined : { fileName: basename(target.path), parentName };
      const plan = planExport(store, document, { ...target.options, names }, known);
      const report = (fraction: number): void => onProgress?.((done + fraction * weightOf(target)) / total);
      results.push(await writePlan(store, plan, file, crew, report));
      report(1);
      done += weightOf(target);
    },
  });
  try {
    const from = { store, files: store.filesBehind(document) };
    await writeFiles(targets.map(outputOf), { replace, versionOf, makeFolders, from, signal });
    return results;
  } catch (error) {
    throw signal?.aborted ? new Failure('cancelled', 'The export was cancelled.') : error;
  } finally {
    await crew.close();
  }
}
