import { basename, dirname } from 'node:path';
import { sameValue } from '@shared/base/equality';
import { Failure } from '@shared/base/errors';
import type { ParsedWav } from '@shared/document/read';
import type { DiskChange, FilePlace, OpenFile } from '@shared/ipc/files';
import type { WavDocument } from '@shared/model/document';
import type { SourceId } from '@shared/riff/source';
import type { OpenedWav } from '../files/open-wav';
import { stampAt } from '../files/stamp';

/** One tab's file. The window owns the history; this mirrors its present document. */
export class Session {
  revision = 0;
  edited = false;
  isSaving = false;
  /** Sources that live as long as the tab does, since undo may return to any of them. */
  readonly sources = new Set<SourceId>();
  document: WavDocument;
  /** The sources that read the file now on disk, and those that did before another program rewrote it. */
  private readings: SourceId[];
  private readonly spoiled = new Set<SourceId>();

  constructor(
    readonly handle: number,
    /** The file as it was last read or saved. */
    public parsed: ParsedWav,
    /** Absent for the demo, until it is saved. */
    public file: OpenedWav | undefined,
    /** Sessions, open or closed, whose audio may have been pasted into this one. */
    private readonly lenders: ReadonlySet<Session>,
    private readonly unsavedName = '',
  ) {
    this.document = parsed.document;
    this.sources.add(parsed.document.source);
    this.readings = [parsed.document.source];
  }

  get place(): FilePlace {
    return this.file ? { name: basename(this.file.path), folder: dirname(this.file.path) } : { name: this.unsavedName };
  }

  /** The name without its extension, to suggest names for related files. */
  get stem(): string {
    return this.place.name.replace(/\.[^.]*$/, '');
  }

  changeOnDisk(): DiskChange | undefined {
    if (!this.file) return undefined;
    const now = stampAt(this.file.path);
    if (sameValue(now, this.file.stamp)) return undefined;
    return !now ? 'gone' : now.identity === this.file.stamp.identity ? 'rewritten' : 'replaced';
  }

  /** Call before copying from the file into another. */
  checkReadable(): void {
    if (this.changeOnDisk() === 'rewritten') {
      throw new Failure('changed-on-disk', `Another program has changed ${this.place.name}. Save or revert it first.`);
    }
    const used = new Set(this.document.audio.flatMap((span) => (span.kind === 'clip' ? [span.clip.source] : [])));
    const lender = [...this.lenders].find((other) => [...other.spoiledSources()].some((source) => used.has(source)));
    if (!lender) return;
    const message = `Audio was pasted from ${lender.place.name}, which another program has since rewritten. Undo the paste.`;
    throw new Failure('changed-on-disk', message);
  }

  /** Takes a new reading of the file, after another program has changed it. */
  catchUpWith(file: OpenedWav): void {
    for (const source of this.spoiledSources()) this.spoiled.add(source);
    this.standOn(file);
  }

  standOn(file: OpenedWav): void {
    const isSameFile = file.stamp.identity === this.file?.stamp.identity;
    this.readings = [...(isSameFile ? this.readings : []), file.parsed.document.source];
    this.file = file;
    this.parsed = file.parsed;
    this.sources.add(file.parsed.document.source);
  }

  private spoiledSources(): ReadonlySet<SourceId> {
    return !this.isSaving && this.changeOnDisk() === 'rewritten'
      ? new Set([...this.spoiled, ...this.readings])
      : this.spoiled;
  }

  describe(notice?: string): OpenFile {
    const { handle, document, revision } = this;
    return { handle, ...this.place, document, revision, notice, saved: this.edited ? this.parsed.document : undefined };
  }
}
