import { computed, shallowRef, triggerRef } from 'vue';
import { sameValue } from '@shared/base/equality';
import type { ListedFile } from '@shared/batch/listed-file';
import type { Outcome } from '@shared/base/outcome';
import type { Rename } from '@shared/batch/rename';
import type { Cells, KeptFile } from '@shared/ipc/folder';
import type { Fields } from '@shared/model/document';
import { entryOf, hasCells, valueIn, withValues, type Entry } from './entry';

export interface Step {
  /** As in "Undo Fill Down". */
  readonly label: string;
  undo(): unknown;
  redo(): unknown;
}

/** New values by key, for each of some rows by id. */
export type Edits = Iterable<readonly [id: number, values: Fields]>;

const MISSING = 'This file was not found in the folder.';

/** A folder's files and their unsaved cells, with the history of edits. It knows nothing of order or of the disk. */
export class Sheet {
  /** Changes when files come, go or are read again, but not with an edit. */
  readonly readings = shallowRef(0);
  readonly past = shallowRef<readonly Step[]>([]);
  readonly future = shallowRef<readonly Step[]>([]);
  private readonly entries = shallowRef(new Map<number, Entry>());
  private readonly ids = new Map<string, number>();
  private readonly withCells = computed(() => this.all.filter(hasCells));
  private nextId = 0;

  get all(): Entry[] {
    return [...this.entries.value.values()];
  }

  get size(): number {
    return this.entries.value.size;
  }

  get unsaved(): readonly Entry[] {
    return this.withCells.value;
  }

  get(id: number): Entry | undefined {
    return this.entries.value.get(id);
  }

  named(name: string): Entry | undefined {
    return this.get(this.ids.get(name) ?? -1);
  }

  /** Takes files as they were just read. Their unsaved cells stay. */
  take(files: readonly ListedFile[]): void {
    for (const file of files) this.store(file, this.named(file.name)?.cells ?? {});
    this.announceReading();
  }

  /** Drops the other files. One with unsaved cells stays, since its card may be put back. */
  keepOnly(names: ReadonlySet<string>): void {
    const gone = this.all.filter(({ saved }) => !names.has(saved.name));
    for (const entry of gone) {
      if (hasCells(entry)) this.store(missing(entry.saved.name), entry.cells);
      else this.entries.value.delete(entry.id);
    }
    if (gone.length > 0) this.announceReading();
  }

  /** Takes cells that outlived a crash. Those typed since go before them. */
  recover(files: readonly KeptFile[]): void {
    for (const { name, cells } of files) {
      const entry = this.named(name);
      this.store(entry?.saved ?? missing(name), { ...cells, ...entry?.cells });
    }
    this.announceReading();
  }

  rename(renames: readonly Rename[]): void {
    const moved = renames.flatMap(({ from, to }) => {
      const entry = this.named(from);
      this.ids.delete(from);
      return entry ? [{ entry, to }] : [];
    });
    for (const { entry, to } of moved) {
      this.ids.set(to, entry.id);
      this.store({ ...entry.saved, name: to }, entry.cells);
    }
    this.announceReading();
  }

  /** Shows these outcomes, by id, in place of all earlier ones. */
  record(outcomes: ReadonlyMap<number, Outcome>): void {
    for (const entry of this.all) {
      const outcome = outcomes.get(entry.id);
      if (outcome !== entry.outcome) this.entries.value.set(entry.id, { ...entry, outcome });
    }
    triggerRef(this.entries);
  }

  /** These values have left the sheet for their files. What was typed in the meantime stays. */
  release(edits: Edits): void {
    this.change(edits, ({ cells, saved }, key, value) =>
      cells[key] && cells[key].value !== value ? { ...cells[key], base: valueIn(saved, key) } : undefined,
    );
  }

  /** Types values into cells, as one step. Undoing it after a save types the old values back, to be saved again. */
  edit(label: string, edits: Edits): void {
    const forward = [...edits].filter(([id]) => this.get(id)?.saved.document);
    const before = forward.map(([id]) => this.get(id)!);
    const redo = (): void => {
      for (const [id, values] of forward)
        if (this.get(id)) this.entries.value.set(id, withValues(this.get(id)!, values));
      triggerRef(this.entries);
    };
    redo();
    if (before.every(({ id, cells }) => sameValue(cells, this.get(id)!.cells))) return;
    const backward = before.map(({ id, cells, saved }, index) => {
      const keys = Object.keys(forward[index]![1]);
      return [id, Object.fromEntries(keys.map((key) => [key, cells[key]?.value ?? valueIn(saved, key)]))] as const;
    });
    const undo = (): void =>
      this.change(backward, ({ cells, saved }, key, value) => {
        const base = cells[key]?.base ?? valueIn(saved, key);
        // Back at its start, a cell must not stand against what another program has written since.
        return value === base && base !== valueIn(saved, key) ? undefined : { value, base };
      });
    this.remember({ label, undo, redo });
  }

  /** Drops every unsaved cell, as one step. */
  revert(): void {
    const before = this.unsaved;
    const lay = (cellsOf: (entry: Entry) => Cells): void => {
      for (const entry of before) if (this.get(entry.id)) this.store(this.get(entry.id)!.saved, cellsOf(entry));
      triggerRef(this.entries);
    };
    lay(() => ({}));
    this.remember({ label: 'Revert', undo: () => lay(({ cells }) => cells), redo: () => lay(() => ({})) });
  }

  remember(step: Step): void {
    this.past.value = [...this.past.value, step];
    this.future.value = [];
  }

  /** A step that throws stays where it was. */
  async travel(direction: 'undo' | 'redo'): Promise<void> {
    const [from, to] = direction === 'undo' ? [this.past, this.future] : [this.future, this.past];
    const step = from.value.at(-1);
    if (!step) return;
    const work = step[direction]();
    if (work instanceof Promise) await work;
    from.value = from.value.filter((other) => other !== step);
    to.value = [...to.value, step];
  }

  private change(edits: Edits, cellFor: (entry: Entry, key: string, value: string) => Cells[string] | undefined): void {
    for (const [id, values] of edits) {
      const entry = this.get(id);
      if (!entry) continue;
      const cells = { ...entry.cells };
      for (const [key, value] of Object.entries(values)) {
        const cell = cellFor(entry, key, value);
        if (cell) cells[key] = cell;
        else delete cells[key];
      }
      this.store(entry.saved, cells);
    }
    triggerRef(this.entries);
  }

  /** A file that comes back has its old id, so the history still finds it. */
  private store(saved: ListedFile, cells: Cells): void {
    const id = this.ids.get(saved.name) ?? this.nextId++;
    this.ids.set(saved.name, id);
    this.entries.value.set(id, entryOf(id, saved, cells, this.get(id)?.outcome));
  }

  private announceReading(): void {
    triggerRef(this.entries);
    this.readings.value++;
  }
}

function missing(name: string): ListedFile {
  return { name, size: 0, modified: 0, error: MISSING };
}
