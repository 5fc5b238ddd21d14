import { computed, shallowRef } from 'vue';
import { clamp } from '@shared/base/numbers';

interface Place {
  readonly id: number;
  readonly key: string;
}

/** The cell in focus and the block about it: any rows, across a run of columns. It follows its rows through a sort. */
export class Selection {
  readonly ids = shallowRef<ReadonlySet<number>>(new Set());
  /** A new object at each move, even to the same cell. */
  readonly focus = shallowRef<Place>({ id: -1, key: '' });
  private readonly anchor = shallowRef(this.focus.value);
  private readonly focusRow = computed(() => this.lines().indexOf(this.focus.value.id));

  constructor(
    private readonly lines: () => readonly number[],
    private readonly keys: () => readonly string[],
  ) {}

  /** -1 if there are no rows. */
  get row(): number {
    return this.focusRow.value;
  }

  get column(): number {
    return this.columnOf(this.focus.value);
  }

  /** The first and the last selected column. */
  get span(): readonly [number, number] {
    const ends = [this.column, this.columnOf(this.anchor.value)] as const;
    return [Math.min(...ends), Math.max(...ends)];
  }

  /** The selected ids, from the top. */
  get rows(): number[] {
    const ids = this.ids.value;
    return this.lines().filter((id) => ids.has(id));
  }

  moveTo(row: number, column = this.column, how: 'alone' | 'extend' | 'toggle' = 'alone'): void {
    const [lines, keys] = [this.lines(), this.keys()];
    const to = clamp(row, 0, lines.length - 1);
    const id = lines[to];
    if (id === undefined) return;
    this.focus.value = { id, key: keys[clamp(column, 0, keys.length - 1)]! };
    const from = how === 'extend' ? lines.indexOf(this.anchor.value.id) : -1;
    if (from >= 0) {
      this.ids.value = new Set(lines.slice(Math.min(from, to), Math.max(from, to) + 1));
      return;
    }
    this.anchor.value = this.focus.value;
    const ids = new Set(how === 'toggle' ? this.ids.value : []);
    if (ids.size < 2 || !ids.delete(id)) ids.add(id);
    this.ids.value = ids;
  }

  selectAll(): void {
    this.ids.value = new Set(this.lines());
  }

  /** After the rows have changed: nothing that is hidden stays selected. */
  settle(): void {
    const shown = this.rows;
    if (shown.length < this.ids.value.size) this.ids.value = new Set(shown);
    if (this.row < 0 || shown.length === 0) this.moveTo(0);
  }

  private columnOf({ key }: Place): number {
    return Math.max(0, this.keys().indexOf(key));
  }
}
