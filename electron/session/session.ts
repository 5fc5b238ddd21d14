import { basename, dirname } from 'node:path';
import type { Recording } from '@shared/audio/recording';
import { sameValue } from '@shared/base/equality';
import { Failure } from '@shared/base/errors';
import type { ParsedWav } from '@shared/document/read';
import type { DiskChange, FilePlace, OpenFile } from '@shared/ipc/files';
import { packed } from '@shared/ipc/packed-document';
import type { WavDocument } from '@shared/model/document';
import type { SourceId } from '@shared/riff/source';
import type { OpenedWav } from '../files/open-wav';
import type { SourceStore } from '../files/source-store';
import { stampAt } from '../files/stamp';

/** One tab's file. The window owns the history; this mirrors its present document. */
export class Session {
  revision = 0;
  edited = false;
  isSaving = false;
  /** Sources that live as long as the tab does, since undo may return to any of them. */
  readonly sources = new Set<SourceId>();
  document: WavDocument;
  /** Absent for the demo and for another format, until it is saved. */
  file: OpenedWav | undefined;
  /** Tells later whether another program has only added to the audio, as a recorder does. */
  audioPrint: number | undefined;

  /** The real path of the file of another format that this was decoded from. */
  origin: string | undefined;
  /** The samples of audio that is stored as MP3, GSM or the like. */
  decoded: Recording | undefined;

  constructor(
    private readonly store: SourceStore,
    readonly handle: number,
    /** The file as it was last read or saved. */
    public parsed: ParsedWav,
    file: OpenedWav | undefined,
    private readonly unsavedName = '',
  ) {
    this.document = parsed.document;
    this.sources.add(parsed.document.source);
    if (file) this.standOn(file);
  }

  get place(): FilePlace {
    return this.file ? { name: basename(this.file.path), folder: dirname(this.file.path) } : { name: this.unsavedName };
  }

  /** What is drawn, played and measured. */
  get sound(): Recording {
    return this.decoded ?? this.document;
  }

  /** The name without its extension, to suggest names for related files. */
  get stem(): string {
    return this.place.name.replace(/\.[^.]*$/, '');
  }

  changeOnDisk(): DiskChange | undefined {
    if (!this.file) return undefined;
    const { path, stamp, source } = this.file;
    const now = stampAt(path);
    if (sameValue(now, stamp)) return undefined;
    if (source.isIntact()) return now ? 'replaced' : 'gone';
    return now ? 'rewritten' : 'lost';
  }

  /** Says in the user's terms why the document cannot be copied, before a write would find it out. */
  checkReadable(): void {
    const spoiled = this.store.filesBehind(this.document).find((file) => !file.isIntact());
    if (!spoiled) return;
    throw new Failure(
      'changed-on-disk',
      spoiled === this.file?.source
        ? `Another program has changed ${this.place.name}. Save or revert it first.`
        : `Audio was pasted from ${basename(spoiled.path)}, which another program has since changed. Undo the paste.`,
    );
  }

  standOn(file: OpenedWav): void {
    this.file = file;
    this.parsed = file.parsed;
    this.audioPrint = file.source.printOfAudio();
    this.sources.add(file.parsed.document.source);
  }

  /** We have given the file another name. */
  followRename(path: string): void {
    // Not every file under the old name: another tab's may just have been given it.
    this.file!.source.path = path;
    this.file = { ...this.file!, path };
  }

  describe(notice?: string): OpenFile {
    const { handle, document, revision } = this;
    const saved = this.edited ? packed(this.parsed.document) : undefined;
    return { handle, ...this.place, document: packed(document), revision, notice, saved };
  }
}
