import { closeSync, constants, openSync, rmSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sameValue } from '@shared/base/equality';
import { Failure } from '@shared/base/errors';
import { sharedArray } from '@shared/base/shared-array';
import { codeOf } from './explain';
import { openOrdinaryFile, openToRead, readExactly } from './read-file';
import { printOf, stampAt, stampOf, type Stamp } from './stamp';

/** What a worker thread gets of a `SourceFile`: enough to read it. */
export interface FileRef {
  /** Ours, and never reused. It stands for one content of the audio. */
  readonly identity: string;
  readonly path: string;
  /** The descriptor that is held open, if any. It is shared, so that every thread learns when it changes. */
  readonly held: Int32Array;
}

const NOT_HELD = -1;

/** 104 random bits. Loading `node:crypto` for them would slow every command. */
function randomName(): string {
  return [Math.random(), Math.random()].map((bits) => bits.toString(36).slice(2)).join('');
}

/** This thread's descriptors for files that are not held. They last until it next has nothing to do. */
const borrowed = new Map<string, number>();

function giveBack({ identity }: FileRef): void {
  const fd = borrowed.get(identity);
  if (fd !== undefined) closeSync(fd);
  borrowed.delete(identity);
}

function descriptorOf(file: FileRef): number {
  const held = Atomics.load(file.held, 0);
  if (held !== NOT_HELD) {
    giveBack(file);
    return held;
  }
  if (!borrowed.has(file.identity)) {
    try {
      borrowed.set(file.identity, openToRead(file.path));
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') throw error;
      throw new Failure('changed-on-disk', 'The file has been moved or deleted since it was opened.');
    }
    setImmediate(giveBack, file);
  }
  return borrowed.get(file.identity)!;
}

export function readFully(file: FileRef, offset: number, target: Uint8Array): void {
  readExactly(descriptorOf(file), offset, target);
}

/** A file that sources read from. It knows whether it still holds the bytes that they stand for. */
export class SourceFile implements FileRef {
  readonly identity = randomName();
  readonly held = sharedArray(Int32Array, 1);
  /** The part that a save in place never writes to, if this is a WAV. */
  audio: { readonly offset: number; readonly end: number } | undefined;
  #stamp: Stamp;
  #isPrivate = false;
  #isBeingSaved = false;

  /** Takes over the descriptor. */
  constructor(
    public path: string,
    fd: number,
    holds: boolean,
  ) {
    this.#stamp = stampOf(fd);
    this.held[0] = holds ? fd : NOT_HELD;
    if (holds) return;
    borrowed.set(this.identity, fd);
    setImmediate(giveBack, this);
  }

  static open(path: string, holds: boolean): SourceFile {
    const { fd } = openOrdinaryFile(path);
    try {
      return new SourceFile(path, fd, holds);
    } catch (error) {
      closeSync(fd);
      throw error;
    }
  }

  /** A file with no name, which nobody else can change. Takes over the descriptor. */
  static unnamed(fd: number): SourceFile {
    const file = new SourceFile('', fd, true);
    file.#isPrivate = true;
    return file;
  }

  get stamp(): Stamp {
    return this.#stamp;
  }

  get isBeingSaved(): boolean {
    return this.#isBeingSaved;
  }

  get isHeld(): boolean {
    return this.held[0] !== NOT_HELD;
  }

  /** Whether reading it gives what it gave when it was opened. */
  isIntact(): boolean {
    return this.#isPrivate || this.#isBeingSaved || sameValue(this.stampNow(), this.#stamp);
  }

  /** Whether its path still leads to these bytes. */
  isInPlace(): boolean {
    return this.path !== '' && (this.#isBeingSaved || sameValue(stampAt(this.path), this.#stamp));
  }

  /** A checksum of samples from the audio, or from its first `size` bytes. */
  printOfAudio(size = Infinity): number | undefined {
    const { audio } = this;
    return audio && printOf(descriptorOf(this), audio.offset, Math.min(size, audio.end - audio.offset));
  }

  /** Runs a save in place, whose changes the sources have been pinned against. */
  async whileSaving(save: () => Promise<void>, isOurDoing: () => boolean): Promise<void> {
    this.#isBeingSaved = true;
    try {
      await save();
    } finally {
      this.#isBeingSaved = false;
      if (isOurDoing()) this.#stamp = this.stampNow() ?? this.#stamp;
    }
  }

  /** A save of ours has given its name to another file. If we hold it, it lives on. */
  wasReplaced(): void {
    if (this.isHeld) this.path = '';
  }

  /** Lets go of the file, so that it can be replaced, and reads an unnamed copy from now on. */
  async moveToCopy(): Promise<void> {
    const copy = join(tmpdir(), `cuewright-${this.identity}`);
    try {
      await copyFile(this.path, copy, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
      this.letGo(openSync(copy, 'r'));
      this.#isPrivate = true;
      this.path = '';
    } finally {
      rmSync(copy, { force: true });
    }
  }

  /** From now on it is opened only for the moment of a read, unless `fd` takes its place. */
  letGo(fd = NOT_HELD): void {
    const old = Atomics.exchange(this.held, 0, fd);
    if (old !== NOT_HELD) closeSync(old);
    giveBack(this);
  }

  private stampNow(): Stamp | undefined {
    try {
      return this.isHeld ? stampOf(this.held[0]!) : stampAt(this.path);
    } catch {
      // A share that has lost the file fails every call on it.
      return undefined;
    }
  }
}
