import { closeSync, constants, fstatSync, openSync, realpathSync } from 'node:fs';
import { Failure } from '@shared/base/errors';
import { readWav, type ParsedWav } from '@shared/document/read';
import type { WavDocument } from '@shared/model/document';
import { SourceReader, type SourceId } from '@shared/riff/source';
import { recoverInterruptedSave } from './interrupted-save';
import { SourceStore } from './source-store';
import { stampOf, type Stamp } from './stamp';

export interface OpenedWav {
  /** With links followed. */
  readonly path: string;
  /** Renewed when a failed save has put the file back, since that touches its time. */
  stamp: Stamp;
  readonly parsed: ParsedWav;
  readonly notice?: string;
}

export interface WavInHand extends OpenedWav {
  readonly store: SourceStore;
  readonly document: WavDocument;
}

export function openSource(store: SourceStore, path: string): { source: SourceId; stamp: Stamp } {
  // Without the flag, opening a named pipe would wait for a writer.
  const fd = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  const stats = fstatSync(fd, { bigint: true });
  if (!stats.isFile()) {
    closeSync(fd);
    throw new Failure(
      'file-system',
      stats.isDirectory() ? 'It is a folder, not a file.' : 'It is not an ordinary file.',
    );
  }
  const stamp = stampOf(stats);
  return { source: store.addFile({ fd, identity: stamp.identity, path }, stamp.size), stamp };
}

/** Opens a file for just as long as `use` runs. */
export function withSource<T>(path: string, use: (reader: SourceReader) => T): T {
  const store = new SourceStore();
  try {
    return use(new SourceReader(store, openSource(store, path).source));
  } finally {
    store.releaseAll();
  }
}

/** The file stays open until its document's source is released from the store. */
export async function openWav(store: SourceStore, givenPath: string, fallbackCodePage?: number): Promise<OpenedWav> {
  const path = realpathSync(givenPath);
  const notice = (await recoverInterruptedSave(path))?.notice;
  const { source, stamp } = openSource(store, path);
  try {
    return { path, stamp, notice, parsed: readWav(store, source, fallbackCodePage) };
  } catch (error) {
    store.release(source);
    throw error;
  }
}

/** Opens a WAV in a store of its own, for just as long as `use` runs. */
export async function withOpenWav<T>(
  path: string,
  use: (wav: WavInHand) => T | Promise<T>,
  fallbackCodePage?: number,
): Promise<T> {
  const store = new SourceStore();
  try {
    const opened = await openWav(store, path, fallbackCodePage);
    return await use({ ...opened, store, document: opened.parsed.document });
  } finally {
    store.releaseAll();
  }
}
