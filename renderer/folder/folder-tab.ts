import { computed, effectScope, shallowRef, watch } from 'vue';
import { Failure, messageOf } from '@shared/base/errors';
import { columnFor } from '@shared/batch/columns';
import type { ListedFile } from '@shared/batch/listed-file';
import type { ChosenPath, FilePlace } from '@shared/ipc/files';
import { call } from '../app/bridge';
import { cancelJob, runJob } from '../app/jobs';
import type { Page } from '../app/pages';
import { preferences } from '../app/preferences';
import type { Tab } from '../app/tab';
import { useAnswer } from '../app/use-answer';
import { arranged, type Query } from './arrange';
import { automaticKeys, findingsColumn, foundColumn, RESULT_COLUMN, sheetColumn } from './columns';
import type { Entry } from './entry';
import { listFolder } from './list-folder';
import { Selection } from './selection';
import { Sheet } from './sheet';
import { inSlices } from './slices';

/** How long after an edit it is safe from a crash. */
const KEEP_DELAY_MS = 300;
/** Enough to tell which fields a folder uses, and then the columns hold still while the rest is read. */
const SAMPLED_FILES = 500;

/** One open folder: its sheet, how that is arranged, and where the user is in it. */
export class FolderTab implements Page {
  /** Names the file that keeps its unsaved cells. */
  readonly id = crypto.randomUUID();
  readonly token: number;
  readonly place: FilePlace;
  readonly sheet = new Sheet();
  readonly deep = shallowRef(false);
  readonly query = shallowRef<Query>({
    search: '',
    filter: 'all',
    rules: [],
    sorting: { column: 'file', descending: false },
  });
  /** The ids of the rows shown. An edit moves none of them: a row must not leave from under the hand. */
  readonly lines = shallowRef<readonly number[]>([]);
  readonly listing = shallowRef<{ state: 'reading' | 'read' | 'stopped' | 'failed'; error?: string }>({
    state: 'reading',
  });
  /** Work on its files is under way, and no other may start. */
  readonly work = shallowRef<'reading' | 'writing'>();
  /** The row in focus, opened to be drawn and played. */
  readonly preview = shallowRef<Tab>();
  /** The cell in focus is being typed in. */
  readonly isTyping = shallowRef(false);
  /** Where the table was when another tab came to the front. */
  scroll = { left: 0, top: 0 };
  /** When it last came to the front. */
  shownAt = 0;

  private readonly usedKeys = shallowRef(automaticKeys([]));
  readonly hasOutcomes = computed(() => this.sheet.all.some(({ outcome }) => outcome));
  /** The chosen columns. The file's name always leads. */
  readonly keys = computed(() => {
    const { folderColumns } = preferences();
    return [...new Set(['file', ...(folderColumns.length > 0 ? folderColumns : this.usedKeys.value)])].filter(
      columnFor,
    );
  });
  readonly columns = computed(() => {
    const { search, rules } = this.query.value;
    const [name, ...chosen] = this.keys.value.map((key) => sheetColumn(columnFor(key)!));
    return [
      name!,
      ...(search.trim() === '' ? [] : [foundColumn(search)]),
      ...(rules.length > 0 ? [findingsColumn(rules)] : []),
      ...(this.hasOutcomes.value ? [RESULT_COLUMN] : []),
      ...chosen,
    ];
  });
  readonly selection = new Selection(
    () => this.lines.value,
    () => this.columns.value.map(({ key }) => key),
  );

  private readonly scope = effectScope(true);
  private readonly sample: ListedFile[] = [];
  private readings: Promise<void> = Promise.resolve();
  private job: number | undefined;
  private keeping: ReturnType<typeof setTimeout> | undefined;

  constructor({ token, name, folder }: ChosenPath) {
    this.token = token;
    this.place = { name, folder };
    this.scope.run(() => {
      this.arrangeAsAsked();
      watch(
        () => this.sheet.unsaved,
        (now, before) => {
          if (now.length + before.length > 0) this.keeping ??= setTimeout(() => void this.keep(), KEEP_DELAY_MS);
        },
      );
    });
  }

  get edited(): boolean {
    return this.sheet.unsaved.length > 0;
  }

  /** Whether work on many files can start. Until the folder has been read, "all" would be only some. */
  get isReady(): boolean {
    return !this.work.value && this.listing.value.state !== 'reading' && this.lines.value.length > 0;
  }

  get shown(): Entry[] {
    return this.entriesOf(this.lines.value);
  }

  get selected(): Entry[] {
    return this.entriesOf(this.selection.rows);
  }

  /** What work on many files is first offered for. One row is always selected, so it alone means little. */
  get intended(): Entry[] {
    return this.selection.ids.value.size > 1 ? this.selected : this.shown;
  }

  get focused(): Entry | undefined {
    return this.sheet.get(this.selection.focus.value.id);
  }

  ask(change: Partial<Query>): void {
    this.query.value = { ...this.query.value, ...change };
  }

  sortBy(column: string): void {
    const { sorting } = this.query.value;
    if (column !== 'found')
      this.ask({ sorting: { column, descending: sorting.column === column && !sorting.descending } });
  }

  setDeep(deep: boolean): Promise<void> {
    this.deep.value = deep;
    this.listing.value = { state: 'reading' };
    this.stopReading();
    return this.read();
  }

  /** Reads the files that are new or have changed, and these in any case: a card's clock is too coarse to tell. */
  read(surely: readonly string[] = []): Promise<void> {
    return (this.readings = this.readings.then(() => this.readNow(new Set(surely))));
  }

  /** Writes the unsaved cells where they outlive a crash. */
  keep(): Promise<void> {
    clearTimeout(this.keeping);
    this.keeping = undefined;
    const files = this.sheet.unsaved.map(({ saved, cells }) => ({ name: saved.name, cells }));
    return call('folder.keep', { id: this.id, token: this.token, deep: this.deep.value, files });
  }

  close(): Promise<void> {
    this.scope.stop();
    clearTimeout(this.keeping);
    this.stopReading();
    return call('folder.discard', { id: this.id });
  }

  private stopReading(): void {
    if (this.job !== undefined) void cancelJob(this.job);
  }

  private entriesOf(ids: readonly number[]): Entry[] {
    return ids.flatMap((id) => this.sheet.get(id) ?? []);
  }

  private arrangeAsAsked(): void {
    let running: { query: Query; controller: AbortController } | undefined;
    useAnswer(
      () => [this.query.value, this.sheet.readings.value] as const,
      async ([query]) => {
        running = { query, controller: new AbortController() };
        this.lines.value = await inSlices(arranged(this.sheet.all, query), running.controller.signal);
        this.selection.settle();
      },
      // More files do not end it, or nothing would show until the last had come.
      { abandon: () => running?.query !== this.query.value && running?.controller.abort() },
    );
  }

  private async readNow(surely: ReadonlySet<string>): Promise<void> {
    if (!this.scope.active) return;
    const known = this.sheet.all
      .filter(({ saved }) => saved.document && !surely.has(saved.name))
      .map(({ saved: { name, size, modified } }) => ({ name, size, modified }));
    if (this.listing.value.state === 'stopped') this.listing.value = { state: 'reading' };
    const request = { token: this.token, deep: this.deep.value, known };
    try {
      const names = await runJob(`Reading ${this.place.name}`, (job) =>
        listFolder({ ...request, job: (this.job = job) }, (files) => this.take(files)),
      );
      this.sheet.keepOnly(names);
      this.listing.value = { state: 'read' };
    } catch (error) {
      const wasStopped = error instanceof Failure && error.kind === 'cancelled';
      this.listing.value = wasStopped ? { state: 'stopped' } : { state: 'failed', error: messageOf(error) };
    }
    this.job = undefined;
  }

  private take(files: readonly ListedFile[]): void {
    this.sheet.take(files);
    if (this.listing.value.state !== 'reading' || this.sample.length >= SAMPLED_FILES) return;
    this.sample.push(...files.slice(0, SAMPLED_FILES));
    this.usedKeys.value = automaticKeys(this.sample);
  }
}
