import { stat } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import type { Session } from './session';

const POLL_MS = 1000;

/** Finds open files that have changed and come to rest. It polls, since cards and shares send no notifications. */
export class DiskWatch {
  private readonly seen = new WeakMap<Session, { readonly look: string; readonly isReported: boolean }>();
  private isRunning = false;

  constructor(
    private readonly sessions: ReadonlyMap<number, Session>,
    private readonly report: (session: Session) => void,
  ) {}

  /** Runs until no file is open. */
  start(): void {
    if (!this.isRunning) void this.run();
  }

  private async run(): Promise<void> {
    this.isRunning = true;
    while (this.sessions.size > 0) {
      await setTimeout(POLL_MS, undefined, { ref: false });
      for (const session of this.sessions.values()) await this.lookAt(session);
    }
    this.isRunning = false;
  }

  private async lookAt(session: Session): Promise<void> {
    if (!session.file) return;
    const stats = await stat(session.file.path).catch(() => undefined);
    const look = `${stats?.size} ${stats?.mtimeMs}`;
    const before = this.seen.get(session);
    const isAtRest = before?.look === look;
    if (isAtRest && !before.isReported) this.report(session);
    this.seen.set(session, { look, isReported: isAtRest });
  }
}
