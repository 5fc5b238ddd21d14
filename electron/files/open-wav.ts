import { setTimeout } from 'node:timers/promises';
import { readWav, type ParsedWav } from '@shared/document/read';
import type { WavDocument } from '@shared/model/document';
import { bodyOf } from '@shared/riff/chunk';
import { codePageNotice } from '@shared/text/code-pages';
import { recoverInterruptedSave } from './interrupted-save';
import { realPath } from './real-path';
import type { SourceFile } from './source-file';
import { SourceStore } from './source-store';
import type { Stamp } from './stamp';
import { inTurn, isTurnTaken, type Turn, type TurnOptions } from './turn';

export interface OpenedWav {
  /** With links followed. */
  readonly path: string;
  readonly source: SourceFile;
  /** The version that edits stand on. Renewed when a failed save has put the file back, since that touches its time. */
  stamp: Stamp;
  /** When the stamp was taken, by `performance.now()`; minus infinity if the last write was ours. */
  seenAt: number;
  readonly parsed: ParsedWav;
  readonly notice?: string;
  /** Present while no other writer can come between the reading and a save. */
  readonly turn?: Turn;
}

export interface WavInHand extends OpenedWav {
  readonly store: SourceStore;
  readonly document: WavDocument;
}

/** How often to read a file again that changed during the reading, and how long to let a running save finish. */
const MOST_READINGS = 4;
const SAVE_WAIT_MS = 5000;
const POLL_MS = 25;

/** The file stays open until its document's source is released from the store. */
export async function openWav(
  store: SourceStore,
  givenPath: string,
  fallbackCodePage?: number,
  turn?: Turn,
): Promise<OpenedWav> {
  const path = realPath(givenPath);
  const recovery = await recoverInterruptedSave(path, turn);
  const deadline = performance.now() + SAVE_WAIT_MS;
  for (let readings = 1; ; readings++) {
    const seenAt = performance.now();
    const { source: id, file: source } = store.openFile(path);
    const isSettled = (): boolean => source.isIntact() || (readings >= MOST_READINGS && !isBeingSaved());
    const isBeingSaved = (): boolean => !turn && performance.now() < deadline && isTurnTaken(path);
    try {
      const parsed = readWav(store, id, fallbackCodePage);
      const isHalfSaved = parsed.document.problems.some(({ code }) => code === 'save-interrupted');
      if (isSettled() && !((isHalfSaved || source.isBeingSaved) && isBeingSaved())) {
        const audio = parsed.audio.chunk && bodyOf(parsed.audio.chunk);
        source.audio = audio && { offset: audio.offset, end: audio.offset + audio.size };
        const guess = fallbackCodePage === undefined ? codePageNotice(parsed.document.fallbackCodePage) : undefined;
        const notice = [recovery, guess].filter(Boolean).join(' ') || undefined;
        return { path, source, stamp: source.stamp, seenAt, notice, parsed, turn };
      }
    } catch (error) {
      if (isSettled()) {
        store.release(id);
        throw error;
      }
    }
    store.release(id);
    await setTimeout(POLL_MS);
  }
}

type Use<T> = (wav: WavInHand) => T | Promise<T>;

/** Opens a WAV in a store of its own, for just as long as `use` runs. To save it, use `withWavToEdit`. */
export async function withOpenWav<T>(path: string, use: Use<T>, fallbackCodePage?: number, turn?: Turn): Promise<T> {
  const store = new SourceStore();
  try {
    const opened = await openWav(store, path, fallbackCodePage, turn);
    return await use({ ...opened, store, document: opened.parsed.document });
  } finally {
    store.releaseAll();
  }
}

/** Waits for other writers before reading, so that what `use` saves builds on all that they saved. */
export async function withWavToEdit<T>(
  path: string,
  use: Use<T>,
  options: TurnOptions & { readonly fallbackCodePage?: number } = {},
): Promise<T> {
  return inTurn(realPath(path), options, (turn) => withOpenWav(turn.path, use, options.fallbackCodePage, turn));
}
