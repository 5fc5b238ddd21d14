/** Several files into one. The audio streams through an export, so the result may be of any size and type. */
import { basename } from 'node:path';
import { combined, planCombine } from '@shared/batch/combine';
import { joined, planJoin } from '@shared/batch/join';
import type { ReadableFile } from '@shared/batch/listed-file';
import { typeOfName } from '@shared/containers/write/file-types';
import { uidFrom, withIdentity } from '@shared/document/identity';
import { explain } from '../../files/explain';
import { openWav, type OpenedWav } from '../../files/open-wav';
import { SourceStore } from '../../files/source-store';
import { exportDocument, type ExportControls } from '../export/export';
import type { FileControls } from './read-files';

const MERGES = {
  join: { plan: planJoin, merge: joined, member: undefined },
  combine: { plan: planCombine, merge: combined, member: { index: 1, count: 1 } },
};

export type Merge = keyof typeof MERGES;

async function openPart(store: SourceStore, path: string, codePage?: number): Promise<ReadableFile & OpenedWav> {
  try {
    const opened = await openWav(store, path, codePage);
    return { ...opened, name: path, size: opened.stamp.size, modified: 0, document: opened.parsed.document };
  } catch (error) {
    throw explain(error, basename(path));
  }
}

/** Resolves to what the user should know. The sources stay as they are. */
export async function mergeFiles(
  how: Merge,
  paths: readonly string[],
  target: string,
  controls: FileControls & ExportControls = {},
): Promise<string[]> {
  const { plan, merge, member } = MERGES[how];
  const store = new SourceStore();
  try {
    const parts = [];
    for (const path of paths) parts.push(await openPart(store, path, controls.codePage));
    const { files, notices } = plan(parts);
    const merged = merge(
      files.map(({ document }) => document),
      (pieces) => store.add(pieces),
    );
    const uid = uidFrom(
      how,
      basename(target),
      files.map(({ document }) => document.fields),
    );
    const document = withIdentity(merged, { fileName: basename(target), uid, member });
    const options = { type: typeOfName(target) };
    const result = await exportDocument(store, document, options, target, { ...controls, known: files[0]!.parsed });
    return [...notices, ...result.notices];
  } finally {
    store.releaseAll();
  }
}
