/** Every whole file is written here, so that no caller can leave out a rule. `save-wav.ts` adds the save in place. */
import { accessSync, constants, existsSync, mkdirSync, statSync, type Stats } from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { sameValue } from '@shared/base/equality';
import { Failure } from '@shared/base/errors';
import type { SavePlan } from '@shared/document/save/plan';
import { inheritAccess } from './attributes';
import { alreadyThere, realDisk, withFile, type Disk } from './disk';
import { codeOf } from './explain';
import { NewFolders } from './folders';
import { measure } from './measure';
import type { OpenedWav } from './open-wav';
import { followLinks } from './real-path';
import { checkNotOpenForWriting, checkNotRecording, isRecent, stillBeingWritten } from './recording-check';
import type { SourceFile } from './source-file';
import type { SourceStore } from './source-store';
import { stampAt, type Stamp } from './stamp';
import type { Descriptor } from './system-calls';
import { inTurn, type Turn, type TurnOptions } from './turn';
import { writePieces } from './write-pieces';

/** A function gets the empty file, open for reading too, and must stop soon after the signal. */
export type Content = string | Uint8Array | ((file: Descriptor, signal: AbortSignal) => Promise<unknown>);

export interface Output {
  readonly path: string;
  readonly content: Content;
}

export interface WriteRules extends TurnOptions {
  /** Whether the user has agreed to replace a file of that name. */
  readonly replace: boolean;
  /** The files that the content is read from. Nothing appears if one of them has changed. */
  readonly from?: { readonly store: SourceStore; readonly files: readonly SourceFile[] };
  /** For a single output that is a new version of this file, and may replace it. No other output replaces a source. */
  readonly versionOf?: OpenedWav;
  /** Makes missing folders, and takes them away again on failure. */
  readonly makeFolders?: boolean;
  /** Syncs even a file that replaces nothing. */
  readonly durable?: boolean;
  /** For a caller that has the turn already, and knows the file that is replaced better than a stamp does. */
  readonly own?: { readonly turn: Turn; readonly lastCheck?: () => Promise<void> };
  readonly disk?: Disk;
}

interface Target extends Output {
  /** The file that was there at the start. */
  readonly stamp: Stamp | undefined;
}

interface Finished extends Target {
  readonly temporary: string;
}

/** Windows refuses to replace a file that anything has open, as a virus scanner may for a moment. */
const BUSY_WAITS_MS = [0, 20, 50, 100, 200, 400, 800];

/** A rename would replace a read-only file without asking, and root may write to anything; both must respect the flag. */
export function checkWritable(path: string, stats: Stats): void {
  if (!stats.isFile()) throw new Failure('file-system', 'It is not an ordinary file.');
  if ((stats.mode & 0o222) === 0) throw new Failure('file-system', 'The file is read-only.');
  accessSync(path, constants.W_OK);
}

export function checkIntact(files: readonly SourceFile[]): void {
  const changed = files.find((file) => !file.isIntact());
  if (changed) throw new Failure('changed-on-disk', `Another program has changed ${basename(changed.path)} meanwhile.`);
}

function targetsOf(outputs: readonly Output[], { replace, from, versionOf }: WriteRules): Target[] {
  const sources = new Set(from?.files.map(({ path }) => path));
  if (versionOf && outputs.length === 1) sources.delete(versionOf.path);
  return outputs.map(({ path: given, content }) => {
    const path = followLinks(given);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (sources.has(path))
      throw new Failure('invalid', `${basename(path)} would replace the file that it is made from.`);
    if (stats && !replace) throw alreadyThere(path);
    if (stats) checkWritable(path, stats);
    return { path, content, stamp: stats && stampAt(path) };
  });
}

async function fill(
  { path, content, stamp, temporary }: Finished,
  rules: WriteRules,
  signal: AbortSignal,
): Promise<void> {
  const { disk = realDisk } = rules;
  if (stamp) {
    await withFile(temporary, 'wx', async () => undefined, 0o600);
    await inheritAccess(path, temporary, statSync(path));
  }
  await withFile(temporary, stamp ? 'r+' : 'wx+', async (file) => {
    if (typeof content === 'function') await content(file, signal);
    else await disk.write(file, typeof content === 'string' ? Buffer.from(content) : content, 0);
    if (stamp ?? rules.durable) await disk.sync(file);
  });
}

/** The user agreed to replace the file as it was, not one that is being recorded or has been edited since. */
async function checkReplaceable({ path, stamp }: Target, { replace, own }: WriteRules): Promise<void> {
  if (own) return own.lastCheck?.();
  if (!existsSync(path)) return;
  if (!replace) throw alreadyThere(path);
  const now = stampAt(path);
  if (!sameValue(now, stamp)) throw stillBeingWritten();
  await checkNotOpenForWriting(path, isRecent(now!));
}

async function replaceWith({ path, temporary }: Finished, { from, disk = realDisk }: WriteRules): Promise<void> {
  const ours = from?.store.filesAt(path).filter((file) => file.isInPlace()) ?? [];
  const letGo = async (files: readonly SourceFile[]): Promise<void> => {
    for (const file of files) await (from!.store.options.outlivesSaves ? file.moveToCopy() : file.letGo());
  };
  await letGo(ours.filter((file) => !file.isHeld));
  for (const [attempt, wait] of BUSY_WAITS_MS.entries()) {
    // Some shares will not replace a file that we hold open.
    if (attempt === 1) await letGo(ours.filter((file) => file.isHeld && file.isInPlace()));
    if (attempt > 0) await setTimeout(wait);
    try {
      await disk.rename(temporary, path);
      return ours.forEach((file) => file.wasReplaced());
    } catch (error) {
      if (!['EBUSY', process.platform === 'win32' && 'EPERM'].includes(codeOf(error) ?? '')) throw error;
    }
  }
  throw new Failure('file-system', 'Another program has the file open. Close it there, and try again.');
}

async function reveal(finished: readonly Finished[], rules: WriteRules, turn: Turn): Promise<void> {
  const { disk = realDisk, from } = rules;
  for (const target of finished) await checkReplaceable(target, rules);
  turn.signal.throwIfAborted();
  turn.check();
  checkIntact(from?.files ?? []);
  // New names go first, since only they can be taken back.
  const made: string[] = [];
  try {
    for (const { path, temporary } of finished.filter(({ stamp }) => !stamp)) {
      await disk.renameToNew(temporary, path);
      made.push(path);
    }
    for (const target of finished.filter(({ stamp }) => stamp)) {
      if (target.path === turn.path) await replaceWith(target, rules);
      else await inTurn(target.path, {}, () => checkReplaceable(target, rules).then(() => replaceWith(target, rules)));
    }
  } catch (error) {
    await Promise.allSettled(made.map((path) => disk.remove(path)));
    throw error;
  }
  // The files are in place by now, so a failure here must not be reported as a failed write.
  if (rules.durable ?? finished.some(({ stamp }) => stamp))
    await disk.syncFolder(dirname(turn.path)).catch(() => undefined);
}

async function writeInTurn(outputs: readonly Output[], rules: WriteRules, turn: Turn): Promise<void> {
  const { disk = realDisk } = rules;
  const begun: Finished[] = [];
  try {
    checkIntact(rules.from?.files ?? []);
    for (const target of targetsOf(outputs, rules)) {
      turn.signal.throwIfAborted();
      const { own, versionOf } = rules;
      if (!own && target.path === versionOf?.path && versionOf.source.isInPlace())
        await checkNotRecording(versionOf, turn.signal);
      begun.push({ ...target, temporary: turn.temporaryPath() });
      await fill(begun.at(-1)!, rules, turn.signal);
    }
    await reveal(begun, rules, turn);
  } catch (error) {
    await Promise.allSettled(begun.map(({ temporary }) => disk.remove(temporary)));
    // A source that changed under a read explains whatever went wrong with that read.
    if (!turn.signal.aborted) checkIntact(rules.from?.files ?? []);
    throw error;
  }
}

/** Writes files of one folder, all or none: each has a hidden name until the last is complete. */
export async function writeFiles(outputs: readonly Output[], rules: WriteRules): Promise<void> {
  if (outputs.length === 0) return;
  if (rules.own) return writeInTurn(outputs, rules, rules.own.turn);
  const { path } = outputs[0]!;
  const folders = new NewFolders();
  try {
    if (rules.makeFolders) folders.make(dirname(path));
    await inTurn(followLinks(path), rules, (turn) => writeInTurn(outputs, rules, turn));
  } finally {
    folders.removeEmpty();
  }
}

export function writeFile(path: string, content: Content, rules: WriteRules): Promise<void> {
  return writeFiles([{ path, content }], rules);
}

export function writePlanned(
  path: string,
  store: SourceStore,
  { pieces, measuring }: Pick<SavePlan, 'pieces' | 'measuring'>,
  rules: WriteRules,
): Promise<void> {
  const { disk } = rules;
  const content: Content = async (file, signal) => {
    await writePieces(file, store, pieces, { disk, signal });
    if (measuring) await measure(file, measuring, { disk, signal });
  };
  return writeFile(path, content, { from: { store, files: store.filesOf(pieces) }, ...rules });
}

/** For a file of our own, such as the settings: it is simply replaced, whole. */
export async function writeOwnFile(path: string, content: Content): Promise<void> {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  await inTurn(followLinks(path), {}, (turn) =>
    writeFile(path, content, { replace: true, durable: true, own: { turn } }),
  );
}

/** A file or a folder. */
export function removeOwnFile(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true });
}
