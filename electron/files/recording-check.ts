/** Keeps a write away from a file that another program is still writing, such as a take that is being recorded. */
import { statSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { sameValue } from '@shared/base/equality';
import { Failure } from '@shared/base/errors';
import { isOpenForWriting } from './open-files';
import type { OpenedWav } from './open-wav';
import { stampAt, type Stamp } from './stamp';

/** How long a file must stand still. One whose sizes are wrong may be waiting for a recorder's next buffer. */
const STILL_MS = { finished: 1000, unfinished: 2500 };
/** A file this old is not a take in progress, even by the clock of another machine. */
const RECENT_MS = 10 * 60_000;
const POLL_MS = 50;
/** How long a file may be held. On Windows readers count too, such as a virus scanner or our other commands. */
const PATIENCE_MS = process.platform === 'win32' ? 2000 : 300;

export function stillBeingWritten(): Failure {
  return new Failure('file-system', 'Another program is still writing this file. Try again when it has finished.');
}

export async function checkNotOpenForWriting(path: string, isSuspect: boolean): Promise<void> {
  const end = performance.now() + PATIENCE_MS;
  // A recorder never lets go, so one moment without a holder is enough.
  for (let looks = 1; await isOpenForWriting(path, statSync(path), isSuspect); looks++) {
    if (looks > 1 && performance.now() > end) throw stillBeingWritten();
    await setTimeout(POLL_MS);
  }
}

export function isRecent({ modified }: Stamp): boolean {
  return Date.now() - Number(modified) / 1e6 < RECENT_MS;
}

/** A recorder on another machine, or one that opens the file anew for each write, shows only by what it does. */
function timeToWatch({ stamp, seenAt, parsed: { file, audio } }: OpenedWav): number {
  const watched = performance.now() - seenAt;
  if (!isRecent(stamp)) return 0;
  if (audio.chunk?.state !== 'whole') return STILL_MS.unfinished - watched;
  const endsWithAudio = file.chunks.at(-1) === audio.chunk;
  return endsWithAudio ? STILL_MS.finished - Math.max(watched, Date.now() - Number(stamp.modified) / 1e6) : 0;
}

export async function checkNotRecording(opened: OpenedWav, signal: AbortSignal): Promise<void> {
  const { path, stamp, seenAt, parsed } = opened;
  const isSuspect = parsed.audio.chunk?.state !== 'whole' || (isRecent(stamp) && seenAt > -Infinity);
  await checkNotOpenForWriting(path, isSuspect);
  for (const end = performance.now() + timeToWatch(opened); performance.now() < end;) {
    await setTimeout(POLL_MS);
    signal.throwIfAborted();
    if (!sameValue(stampAt(path), stamp)) throw stillBeingWritten();
  }
}
