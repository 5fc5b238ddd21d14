/** From a file of any format on disk to its export, or to the parts of its split. */
import { basename, join, parse } from 'node:path';
import { parsePosition } from '@shared/base/time';
import type { ExportOptions } from '@shared/export/options';
import { splitNotices, splitParts } from '@shared/export/split';
import type { Split } from '@shared/export/split-options';
import { needsSamples } from '@shared/export/target';
import { withDecodedSound, type AudioInHand } from '../import/open-audio';
import { exportFiles, type ExportControls, type ExportTarget } from './export';
import type { ExportResult } from './write-plan';

export interface FileExport {
  readonly options: ExportOptions;
  /** As the user wrote them, since each file has its own rate. */
  readonly from?: string;
  readonly to?: string;
  /** With this, the target is a folder. */
  readonly split?: Split;
}

export interface Exported {
  readonly files: readonly (ExportResult & { readonly path: string })[];
  /** About the whole. */
  readonly notices: readonly string[];
}

interface FileExportControls extends ExportControls {
  /** Sees each path before anything is written, and may fail. */
  readonly checkTarget?: (path: string) => void;
}

function withRange({ options, from, to }: FileExport, sampleRate: number): ExportOptions {
  if ((from ?? to) === undefined) return options;
  const range = { start: parsePosition(from ?? '0', sampleRate), end: to ? parsePosition(to, sampleRate) : Infinity };
  return { ...options, range };
}

export async function exportAudio(
  audio: AudioInHand,
  target: string,
  request: FileExport,
  controls: FileExportControls,
): Promise<Exported> {
  const { store, parsed, path, wav } = audio;
  const { split } = request;
  const options = withRange(request, audio.document.format.sampleRate);
  const { document, notices } =
    split || needsSamples(options) ? await withDecodedSound(audio, controls) : { ...audio, notices: [] };
  const parts = split && splitParts(document, options, split, parse(audio.givenPath).name);
  const targets: ExportTarget[] = parts?.map((part) => ({ ...part, path: join(target, part.name) })) ?? [
    { path: target, options },
  ];
  for (const { path } of targets) controls.checkTarget?.(path);
  const rules = {
    known: parsed,
    parentName: basename(path),
    versionOf: split ? undefined : wav,
    original: wav ? undefined : path,
  };
  const results = await exportFiles(store, document, targets, { ...controls, ...rules });
  return {
    files: results.map((result, index) => ({ ...result, path: targets[index]!.path })),
    notices: [...notices, ...(parts ? splitNotices(document, options, parts) : [])],
  };
}
