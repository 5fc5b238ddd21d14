/** Saving over the file that was opened: in place where the audio can stay, and otherwise as a whole new file. */
import { statSync } from 'node:fs';
import { sameBytes, sameValue } from '@shared/base/equality';
import { Failure } from '@shared/base/errors';
import { planSave, type SavePlan } from '@shared/document/save/plan';
import { planInPlace, type InPlacePlan, type IsOnDisk } from '@shared/document/save/plan-in-place';
import type { WavDocument } from '@shared/model/document';
import { realDisk, type Disk } from './disk';
import { codeOf } from './explain';
import { recoverInterruptedSave } from './interrupted-save';
import type { OpenedWav } from './open-wav';
import { checkNotOpenForWriting, checkNotRecording, stillBeingWritten } from './recording-check';
import { saveInPlace } from './save-in-place';
import type { SourceStore } from './source-store';
import { stampAt } from './stamp';
import { inTurn, type Turn, type TurnOptions } from './turn';
import { checkIntact, checkWritable, writePlanned } from './write-file';

export interface SaveOptions extends TurnOptions {
  readonly disk?: Disk;
  /** Files from this size on keep their audio where it is. */
  readonly inPlaceFrom?: number;
  /** The document's plan, if the caller has made it already. */
  readonly plan?: SavePlan;
}

/** Below this, a rewrite takes milliseconds and leaves no filler behind. */
const IN_PLACE_FROM = 16 * 2 ** 20;
const MOST_FRAMING_BYTES = 16;
const LINKS_PART = "The audio has to be written anew, so the file's other hard links keep the old version.";

function checkUnchanged({ path, stamp, parsed }: OpenedWav): void {
  const now = stampAt(path);
  if (sameValue(now, stamp)) return;
  if (now && now.size > stamp.size && parsed.audio.chunk?.state === 'resized') throw stillBeingWritten();
  throw new Failure(
    'changed-on-disk',
    `The file has been ${now ? 'changed' : 'moved or deleted'} by another program since it was opened.`,
  );
}

/** What saving this plan over the file changes or leaves out, beyond the user's own edits. */
export function noticesOfSave(store: SourceStore, opened: OpenedWav, plan: SavePlan): readonly string[] {
  const partsLinks = statSync(opened.path).nlink > 1 && !fitInPlace(store, opened, plan);
  return partsLinks ? [...plan.notices, LINKS_PART] : plan.notices;
}

/** Saves over the opened file, and returns the notices. Open it again to see it as it now is. */
export function saveWav(
  store: SourceStore,
  opened: OpenedWav,
  document: WavDocument,
  options: SaveOptions = {},
): Promise<readonly string[]> {
  const save = (turn: Turn): Promise<readonly string[]> => saveInTurn(store, opened, document, options, turn);
  return opened.turn ? save(opened.turn) : inTurn(opened.path, options, save);
}

async function saveInTurn(
  store: SourceStore,
  opened: OpenedWav,
  document: WavDocument,
  options: SaveOptions,
  turn: Turn,
): Promise<readonly string[]> {
  const { disk = realDisk, inPlaceFrom = IN_PLACE_FROM } = options;
  const { path, source } = opened;
  await recoverInterruptedSave(path, turn);
  checkUnchanged(opened);
  const stats = statSync(path);
  checkWritable(path, stats);
  const plan = options.plan ?? planSave(store, document, opened.parsed);
  const notices = noticesOfSave(store, opened, plan);
  // A rename would part a file from its hard links. Off Linux, it also puts the access list at the mercy of other tools.
  const mustStay = stats.size >= inPlaceFrom || stats.nlink > 1;
  const inPlace = mustStay || process.platform !== 'linux' ? fitInPlace(store, opened, plan) : undefined;

  await checkNotRecording(opened, turn.signal);
  turn.signal.throwIfAborted();
  checkUnchanged(opened);
  checkIntact(store.filesOf(plan.pieces));
  if (inPlace && (mustStay || inPlace.isTidy)) {
    const afterRollBack = (): void => void Object.assign(opened, { stamp: source.stamp, seenAt: -Infinity });
    try {
      if (inPlace.steps.length > 0) await saveInPlace({ store, source, plan: inPlace, turn, disk, afterRollBack });
      return notices;
    } catch (error) {
      // On a card, the scaffold may not fit under the limit of 4 GB although the file does.
      if (codeOf(error) !== 'EFBIG') throw error;
    }
  }
  const lastCheck = async (): Promise<void> => {
    await checkNotOpenForWriting(path, false);
    checkUnchanged(opened);
  };
  await writePlanned(path, store, plan, { replace: true, versionOf: opened, own: { turn, lastCheck }, disk });
  return notices;
}

function fitInPlace(store: SourceStore, { parsed, source }: OpenedWav, plan: SavePlan): InPlacePlan | undefined {
  const isOnDisk: IsOnDisk = (piece, offset) => {
    if (piece.kind !== 'copy') return false;
    if (piece.source === parsed.document.source) return piece.offset === offset;
    let at = offset;
    return store.resolve(piece).every(({ part, skip, size }) => {
      at += size;
      if (part.kind === 'file') return part.file === source && part.offset + skip === at - size;
      // A header or pad that an earlier save pinned in memory may still match the file.
      if (part.kind !== 'bytes' || size > MOST_FRAMING_BYTES) return false;
      return sameBytes(parsed.file.reader.read(at - size, size), part.bytes.subarray(skip, skip + size));
    });
  };
  return planInPlace(plan, parsed, isOnDisk);
}
