/**
 * Writers of one file take turns, across processes and machines. Each puts a ticket into a hidden folder beside the
 * file, and has the turn if it then finds no other there. A ticket's name is never reused, so removing a dead one
 * cannot remove a live one; and it needs only `mkdir` and `open`, which cards and shares have.
 */
import {
  chmodSync,
  closeSync,
  existsSync,
  futimes,
  mkdirSync,
  openSync,
  readdirSync,
  readlinkSync,
  rmdirSync,
  statSync,
  unlinkSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import { Failure } from '@shared/base/errors';
import { codeOf, ignoringErrors } from './explain';
import { holdsOpen } from './open-files';
import { lockPathOf, siblingOf } from './siblings';
import { deferringSignals, interruption } from './signals';

export interface TurnOptions {
  readonly signal?: AbortSignal;
  /** How long to wait for any one other writer. */
  readonly patienceMs?: number;
}

export interface Turn {
  readonly path: string;
  /** The caller's signal, and Ctrl-C. */
  readonly signal: AbortSignal;
  /** A new name beside the file. If we are killed, the next writer removes what has it. */
  temporaryPath(): string;
  /** Fails if we stood still for so long that another writer took us for dead. */
  check(): void;
}

const PATIENCE_MS = 30_000;
const HEARTBEAT_MS = 2000;
/** Where the system cannot say whether a writer lives, it is dead once its ticket has stood still for this long. */
const SILENCE_MS = { watched: 20_000, byTheClock: 10 * 60_000 };
/** The format's version, the machine, the process, and a random part. */
const TICKET = /^1-([\da-f]+)-(\d+)-\w+$/;

/** Process ids mean the same only on one host, and in one container. */
function machine(): string {
  const space = process.platform === 'linux' ? ignoringErrors(() => readlinkSync('/proc/self/ns/pid')) : '';
  return crc32(`${hostname()} ${process.platform} ${space}`).toString(16);
}

class Queue {
  private readonly folder: string;
  /** For each other ticket: its last heartbeat, when we saw that, and when we first saw the ticket. */
  private readonly seen = new Map<string, { beat: number; beatSeenAt: number; firstSeenAt: number }>();

  constructor(private readonly path: string) {
    this.folder = lockPathOf(path);
  }

  /** The tickets of living writers. Those of dead ones are cleared away. */
  others(own?: string): string[] {
    const names = existsSync(this.folder) ? (ignoringErrors(() => readdirSync(this.folder)) ?? []) : [];
    // Finder and Explorer leave files of their own in folders.
    return names.filter((name) => name !== own && /^\d+-/.test(name) && !(this.isDead(name) && this.clear(name)));
  }

  waitedFor(name: string): number {
    return performance.now() - (this.seen.get(name)?.firstSeenAt ?? Infinity);
  }

  /** Returns the ticket's descriptor, or `undefined` if another writer removed the folder just then. */
  enter(name: string): number | undefined {
    try {
      mkdirSync(this.folder);
      // Whoever may write beside the file may queue for it.
      ignoringErrors(() => chmodSync(this.folder, statSync(dirname(this.path)).mode & 0o2777));
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
    }
    try {
      return openSync(join(this.folder, name), 'wx');
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return undefined;
      ignoringErrors(() => rmdirSync(this.folder));
      throw error;
    }
  }

  holds(name: string): boolean {
    return existsSync(join(this.folder, name));
  }

  leave(name: string, fd: number): void {
    closeSync(fd);
    ignoringErrors(() => unlinkSync(join(this.folder, name)));
    ignoringErrors(() => rmdirSync(this.folder));
  }

  private isDead(name: string): boolean {
    const ticket = join(this.folder, name);
    const beat = ignoringErrors(() => statSync(ticket).mtimeMs);
    const now = performance.now();
    const before = this.seen.get(name) ?? { beat, beatSeenAt: now, firstSeenAt: now };
    const beatSeenAt = before.beat === beat ? before.beatSeenAt : now;
    this.seen.set(name, { ...before, beat: beat ?? 0, beatSeenAt });
    const [, place, pid] = TICKET.exec(name) ?? [];
    const lives = place === machine() ? holdsOpen(Number(pid), ticket) : undefined;
    if (lives !== undefined) return !lives;
    return now - beatSeenAt > SILENCE_MS.watched || Date.now() - (beat ?? Date.now()) > SILENCE_MS.byTheClock;
  }

  private clear(name: string): boolean {
    const [beside, prefix] = [dirname(this.path), basename(siblingOf(this.path, `${name}-`))];
    ignoringErrors(() => {
      for (const litter of readdirSync(beside)) if (litter.startsWith(prefix)) unlinkSync(join(beside, litter));
    });
    ignoringErrors(() => unlinkSync(join(this.folder, name)));
    return !this.holds(name);
  }
}

async function waitIn(queue: Queue, signal: AbortSignal, patienceMs: number): Promise<{ name: string; fd: number }> {
  for (;;) {
    signal.throwIfAborted();
    const ahead = queue.others();
    if (ahead.some((other) => queue.waitedFor(other) > patienceMs)) {
      throw new Failure('file-system', 'Another Cuewright is still writing this file. Try again when it has finished.');
    }
    if (ahead.length === 0) {
      const name = `1-${machine()}-${process.pid}-${Math.random().toString(36).slice(2, 10)}`;
      const fd = queue.enter(name);
      if (fd !== undefined && queue.others(name).length === 0 && queue.holds(name)) return { name, fd };
      if (fd !== undefined) queue.leave(name, fd);
    }
    // Two who came together both step back, and must not return together.
    await setTimeout(10 + Math.random() * 60);
  }
}

/** Runs `work` once no other writer has the file. `path` must have its links followed. */
export function inTurn<T>(path: string, options: TurnOptions, work: (turn: Turn) => Promise<T>): Promise<T> {
  const signal = options.signal ? AbortSignal.any([options.signal, interruption]) : interruption;
  return deferringSignals(async () => {
    const queue = new Queue(path);
    const { name, fd } = await waitIn(queue, signal, options.patienceMs ?? PATIENCE_MS);
    const heartbeat = setInterval(() => futimes(fd, new Date(), new Date(), () => undefined), HEARTBEAT_MS);
    let temporaries = 0;
    try {
      return await work({
        path,
        signal,
        temporaryPath: () => siblingOf(path, `${name}-${++temporaries}`),
        check() {
          if (!queue.holds(name)) throw new Failure('changed-on-disk', 'Another Cuewright has taken over the file.');
        },
      });
    } finally {
      clearInterval(heartbeat);
      queue.leave(name, fd);
    }
  });
}

/** Whether some writer may have the turn. Readers ask this, so it changes nothing. */
export function isTurnTaken(path: string): boolean {
  const folder = lockPathOf(path);
  return (ignoringErrors(() => readdirSync(folder)) ?? []).some((name) => {
    const [, place, pid] = TICKET.exec(name) ?? [];
    return place !== undefined && (place !== machine() || holdsOpen(Number(pid), join(folder, name)) !== false);
  });
}
