import { accessSync, constants, lstatSync, readlinkSync, realpathSync, statSync, type Stats } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { readPiece, type Piece } from '@shared/audio/pieces';
import { Failure } from '@shared/base/errors';
import type { Sources } from '@shared/riff/source';
import { sizeOfPieces } from '@shared/riff/write';
import { realDisk, withFile, type Disk } from './disk';
import { temporaryPathOf } from './siblings';

export interface WriteOptions {
  readonly disk?: Disk;
  readonly signal?: AbortSignal;
  /** Sync even when nothing is replaced. */
  readonly durable?: boolean;
  /** A last chance to refuse, once the new file is complete. */
  readonly beforeRename?: () => void;
}

const BLOCK_BYTES = 2 ** 22;

/** The file that a path leads to through any links, whether or not it exists yet. */
export function followLinks(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync(path);
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? followLinks(resolve(dirname(path), readlinkSync(path))) : resolve(path);
}

/** A rename would replace a read-only file without asking, and root may write to anything; both must respect the flag. */
export function checkWritable(path: string, stats: Stats): void {
  if (!stats.isFile()) throw new Failure('file-system', 'It is not an ordinary file.');
  if ((stats.mode & 0o222) === 0) throw new Failure('file-system', 'The file is read-only.');
  accessSync(path, constants.W_OK);
}

/** Writes a temporary file beside `path` and renames it into place, so `path` is only ever the old file or the new. */
export async function writeAtomically(
  path: string,
  fill: (file: FileHandle) => Promise<void>,
  options: WriteOptions = {},
): Promise<void> {
  const { disk = realDisk } = options;
  const target = followLinks(path);
  const replaced = statSync(target, { throwIfNoEntry: false });
  if (replaced) checkWritable(target, replaced);
  const durable = options.durable === true || replaced !== undefined;
  const temporary = temporaryPathOf(target);
  try {
    await withFile(temporary, 'wx+', async (file) => {
      if (replaced) await inheritAccess(file, replaced);
      await fill(file);
      if (durable) await disk.sync(file);
    });
    options.signal?.throwIfAborted();
    options.beforeRename?.();
    await disk.rename(temporary, target);
  } catch (error) {
    await disk.remove(temporary).catch(() => undefined);
    throw error;
  }
  // The new file is in place by now, so a failure here must not be reported as a failed save.
  if (durable) await disk.syncFolder(dirname(target)).catch(() => undefined);
}

/** Memory cards and shares have no owners or modes to set, and only root may give a file away. */
async function inheritAccess(file: FileHandle, { uid, gid, mode }: Stats): Promise<void> {
  await file.chown(uid, gid).catch(() => file.chown(-1, gid).catch(() => undefined));
  await file.chmod(mode & 0o7777).catch(() => undefined);
}

/** Writes pieces from `offset` on, through one buffer of bounded size. */
export async function writePieces(
  file: FileHandle,
  sources: Sources,
  pieces: readonly Piece[],
  { disk = realDisk, signal, offset = 0 }: WriteOptions & { offset?: number } = {},
): Promise<void> {
  const block = new Uint8Array(Math.min(BLOCK_BYTES, sizeOfPieces(pieces)));
  let filled = 0;
  const flush = async (): Promise<void> => {
    signal?.throwIfAborted();
    await disk.write(file, block.subarray(0, filled), offset);
    offset += filled;
    filled = 0;
  };
  for (const piece of pieces) {
    for (let done = 0; done < piece.size;) {
      const size = Math.min(piece.size - done, block.length - filled);
      readPiece(sources, piece, done, block.subarray(filled, (filled += size)));
      done += size;
      if (filled === block.length) await flush();
    }
  }
  if (filled > 0) await flush();
}

export function writePiecesTo(
  path: string,
  sources: Sources,
  pieces: readonly Piece[],
  options: WriteOptions = {},
): Promise<void> {
  return writeAtomically(path, (file) => writePieces(file, sources, pieces, options), options);
}
