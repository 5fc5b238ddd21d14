import { readPiece, type Piece } from '@shared/audio/pieces';
import type { Sources } from '@shared/riff/source';
import { sizeOfPieces } from '@shared/riff/write';
import { realDisk, type Disk } from './disk';
import type { Descriptor } from './system-calls';

const BLOCK_BYTES = 2 ** 22;

/** Writes pieces from `offset` on, through one buffer of bounded size. */
export async function writePieces(
  file: Descriptor,
  sources: Sources,
  pieces: readonly Piece[],
  { disk = realDisk, signal, offset = 0 }: { disk?: Disk; signal?: AbortSignal; offset?: number } = {},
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
