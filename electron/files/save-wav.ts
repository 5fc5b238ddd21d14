import { statSync } from 'node:fs';
import { sameBytes, sameValue } from '@shared/base/equality';
import { Failure } from '@shared/base/errors';
import { planSave, type SavePlan } from '@shared/document/save/plan';
import { planInPlace, type InPlacePlan, type IsOnDisk } from '@shared/document/save/plan-in-place';
import type { WavDocument } from '@shared/model/document';
import { realDisk, type Disk } from './disk';
import { recoverInterruptedSave } from './interrupted-save';
import type { OpenedWav } from './open-wav';
import { overwrittenRanges, saveInPlace } from './save-in-place';
import { removeAbandonedFiles } from './siblings';
import type { SourceStore } from './source-store';
import { stampAt } from './stamp';
import { checkWritable, writePiecesTo } from './write-file';

export interface SaveOptions {
  readonly disk?: Disk;
  /** Cancels a full rewrite. A save in place is over too soon to need it. */
  readonly signal?: AbortSignal;
  /** Files from this size on keep their audio where it is. */
  readonly inPlaceFrom?: number;
  /** The document's plan, if the caller has made it already. */
  readonly plan?: SavePlan;
}

/** Below this, a rewrite takes milliseconds and leaves no filler behind. */
const IN_PLACE_FROM = 16 * 2 ** 20;
const MOST_FRAMING_BYTES = 16;

function checkUnchanged({ path, stamp }: OpenedWav): void {
  const now = stampAt(path);
  if (sameValue(now, stamp)) return;
  throw new Failure(
    'changed-on-disk',
    `The file has been ${now ? 'changed' : 'moved or deleted'} by another program since it was opened.`,
  );
}

/** Saves over the opened file, and returns the plan's notices. Open it again to see it as it now is. */
export async function saveWav(
  store: SourceStore,
  opened: OpenedWav,
  document: WavDocument,
  options: SaveOptions = {},
): Promise<readonly string[]> {
  const { disk = realDisk, inPlaceFrom = IN_PLACE_FROM, signal } = options;
  const { path } = opened;
  if ((await recoverInterruptedSave(path))?.isUndone) renewStamp(opened);
  checkUnchanged(opened);
  const plan = options.plan ?? planSave(store, document, opened.parsed);
  const stats = statSync(path);
  checkWritable(path, stats);
  removeAbandonedFiles(path);

  // A rename would part a file from its other hard links.
  const inPlace = stats.size >= inPlaceFrom || stats.nlink > 1 ? fitInPlace(store, opened, plan) : undefined;
  if (!inPlace) {
    await writePiecesTo(path, store, plan.pieces, { disk, signal, beforeRename: () => checkUnchanged(opened) });
    return plan.notices;
  }
  for (const { offset, size } of overwrittenRanges(inPlace, stats.size)) store.pin(opened.stamp.identity, offset, size);
  await saveInPlace(path, {
    plan: inPlace,
    oldSize: stats.size,
    disk,
    beforeWriting: () => checkUnchanged(opened),
    afterRollBack: () => renewStamp(opened),
  });
  return plan.notices;
}

function renewStamp(opened: OpenedWav): void {
  const now = stampAt(opened.path);
  if (now?.identity === opened.stamp.identity && now.size === opened.stamp.size) opened.stamp = now;
}

function fitInPlace(store: SourceStore, { parsed, stamp }: OpenedWav, plan: SavePlan): InPlacePlan | undefined {
  const isOnDisk: IsOnDisk = (piece, offset) => {
    if (piece.kind !== 'copy') return false;
    if (piece.source === parsed.document.source) return piece.offset === offset;
    let at = offset;
    return store.resolve(piece).every(({ part, skip, size }) => {
      at += size;
      if (part.kind === 'file') return part.file.identity === stamp.identity && part.offset + skip === at - size;
      // A header or pad that an earlier save pinned in memory may still match the file.
      if (part.kind !== 'bytes' || size > MOST_FRAMING_BYTES) return false;
      return sameBytes(parsed.file.reader.read(at - size, size), part.bytes.subarray(skip, skip + size));
    });
  };
  return planInPlace(plan, parsed, isOnDisk);
}
