import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Piece } from '@shared/audio/pieces';
import { Failure } from '@shared/base/errors';
import { readWav } from '@shared/document/read';
import type { Recoverable } from '@shared/ipc/files';
import type { SourceId } from '@shared/riff/source';
import { copyPiece } from '@shared/riff/write';
import { openWav } from '../files/open-wav';
import type { SourceFile } from '../files/source-file';
import type { SourceStore } from '../files/source-store';
import { removeOwnFile, writeOwnFile } from '../files/write-file';
import { writePieces } from '../files/write-pieces';
import { decodeRecovery, encodeRecovery, readRecoveryHeader } from './recovery-file';
import type { Session } from './session';
import type { Sessions } from './sessions';

const EDITS = 'edits.cwr';

/** A folder per tab with unsaved edits. It goes when they are saved or discarded, so any found at the start is a crash's. */
export class RecoveryFolder {
  private readonly ids = new Map<Session, string>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly root: string,
    private readonly store: SourceStore,
  ) {}

  list(): Recoverable[] {
    const live = new Set(this.ids.values());
    const ids = existsSync(this.root) ? readdirSync(this.root).filter((id) => !live.has(id)) : [];
    return ids.flatMap((id) => {
      try {
        const { name, time, original } = readRecoveryHeader(readFileSync(join(this.root, id, EDITS)));
        return [{ id, name, time, folder: original && dirname(original.path) }];
      } catch {
        // Perhaps a later release's. It is left alone.
        return [];
      }
    });
  }

  keep(session: Session, pieces: readonly Piece[]): Promise<void> {
    const id = this.ids.get(session) ?? randomUUID();
    this.ids.set(session, id);
    const folder = join(this.root, id);
    // After undoing past a save, the audio may be in a file that only our descriptor keeps alive.
    const replaced = new Map<string, SourceFile>();
    const pathOf = (file: SourceFile): string => {
      if (file.isInPlace() || !file.isIntact()) return file.path;
      const copy = join(folder, `${file.identity}.kept`);
      replaced.set(copy, file);
      return copy;
    };
    const { file, place, document } = session;
    const facts = { name: place.name, time: Date.now(), original: file && { path: file.path, ...file.stamp } };
    const content = encodeRecovery(
      this.store,
      { ...facts, fallbackCodePage: document.fallbackCodePage, followed: document.followed },
      pieces,
      pathOf,
    );
    return this.inTurn(async () => {
      for (const [copy, original] of replaced) if (!existsSync(copy)) await this.copyOpenFile(original, copy);
      await this.write(join(folder, EDITS), content);
    });
  }

  async restore(id: string, sessions: Sessions): Promise<Session> {
    const content = readFileSync(join(this.root, id, EDITS));
    const { name, original, fallbackCodePage, followed } = readRecoveryHeader(content);
    if (original && sessions.withPath(original.path))
      throw new Failure('invalid', `Close ${name} first, then recover its edits.`);
    const file = original && (await openWav(this.store, original.path, fallbackCodePage).catch(() => undefined));
    const owned = new Set<SourceId>(file ? [file.parsed.document.source] : []);
    try {
      const recovered = readWav(this.store, decodeRecovery(this.store, content, owned), fallbackCodePage);
      // With the old stamp, a file changed since the crash is not overwritten unasked. Our own rollback is no such change.
      if (file && !file.notice)
        file.stamp = { size: original.size, modified: original.modified, print: original.print ?? file.stamp.print };
      const session = sessions.add(file?.parsed ?? recovered, file, name);
      for (const source of owned) session.sources.add(source);
      this.ids.set(session, id);
      sessions.update(session, { ...recovered.document, ...(followed && { followed }) }, true);
      return session;
    } catch (error) {
      for (const source of owned) this.store.release(source);
      throw error;
    }
  }

  async forget(session: Session): Promise<void> {
    const id = this.ids.get(session);
    this.ids.delete(session);
    if (id !== undefined) await this.discard(id);
  }

  discard(id: string): Promise<void> {
    return this.inTurn(() => removeOwnFile(join(this.root, id)));
  }

  settled(): Promise<unknown> {
    return this.queue;
  }

  private inTurn(task: () => Promise<void>): Promise<void> {
    const result = this.queue.then(task);
    this.queue = result.catch(() => undefined);
    return result;
  }

  private write(path: string, pieces: readonly Piece[]): Promise<void> {
    return writeOwnFile(path, (file) => writePieces(file, this.store, pieces));
  }

  private async copyOpenFile(file: SourceFile, path: string): Promise<void> {
    const source = this.store.addFile(file);
    const whole = copyPiece({ source, offset: 0, size: file.stamp.size });
    await this.write(path, [whole]).finally(() => this.store.release(source));
  }
}
