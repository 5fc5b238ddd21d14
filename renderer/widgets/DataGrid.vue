<script setup lang="ts" generic="Row, Key extends string | number">
/** A table of any length, with sorting and multiple selection by pointer and keyboard. Only visible rows exist. */
import { ChevronDown, ChevronUp } from '@lucide/vue';
import { useVirtualizer } from '@tanstack/vue-virtual';
import { computed, shallowRef, useId, useTemplateRef, watch } from 'vue';
import { clamp } from '@shared/base/numbers';
import { ROW_HEIGHT, type Column, type Sorting } from './data-grid';
import { hasMod } from './keys';

const { rows, columns, keyOf, selected } = defineProps<{
  label: string;
  rows: readonly Row[];
  columns: readonly Column[];
  keyOf: (row: Row) => Key;
  selected: ReadonlySet<Key>;
}>();
const sorting = defineModel<Sorting>('sorting');
const emit = defineEmits<{
  select: [keys: Key[]];
  /** By double click, with the column; or by Enter. */
  activate: [row: Row, column: string | undefined];
  menu: [];
}>();
defineSlots<{ cell(props: { row: Row; column: string }): unknown }>();

const id = useId();
const scroller = useTemplateRef('scroller');
const virtualizer = useVirtualizer(
  computed(() => ({
    count: rows.length,
    getScrollElement: () => scroller.value,
    estimateSize: () => ROW_HEIGHT,
    paddingStart: ROW_HEIGHT,
    scrollPaddingStart: ROW_HEIGHT,
    overscan: 4,
  })),
);
const visible = computed(() => virtualizer.value.getVirtualItems().filter(({ index }) => index < rows.length));

/** The row that the keyboard is on, and the one that a Shift selection extends from. */
const current = shallowRef<Key>();
let anchor: Key | undefined;
const indexOf = (key: Key | undefined): number =>
  key === undefined ? -1 : rows.findIndex((row) => keyOf(row) === key);
const currentId = computed(() => {
  const item = visible.value.find(({ index }) => keyOf(rows[index]!) === current.value);
  return item && `${id}-${item.index}`;
});

function choose(index: number, event: KeyboardEvent | MouseEvent): void {
  const key = (current.value = keyOf(rows[index]!));
  const from = event.shiftKey ? indexOf(anchor) : -1;
  if (from >= 0) return emit('select', rows.slice(Math.min(from, index), Math.max(from, index) + 1).map(keyOf));
  anchor = key;
  if (!hasMod(event) || event instanceof KeyboardEvent) return emit('select', [key]);
  emit('select', selected.has(key) ? [...selected].filter((other) => other !== key) : [...selected, key]);
}

function onPointerDown(index: number, event: PointerEvent): void {
  const keepsSelection =
    (event.target as Element).closest('input, button') || (event.button !== 0 && selected.has(keyOf(rows[index]!)));
  if (!keepsSelection) choose(index, event);
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.target !== scroller.value || rows.length === 0 || event.altKey) return;
  const index = indexOf(current.value);
  const page = Math.floor(scroller.value!.clientHeight / ROW_HEIGHT) - 1;
  const steps: Record<string, number> = {
    ArrowUp: -1,
    ArrowDown: 1,
    PageUp: -page,
    PageDown: page,
    Home: -Infinity,
    End: Infinity,
  };
  const step = hasMod(event) ? undefined : steps[event.key];
  if (step !== undefined) choose(clamp(index + step, 0, rows.length - 1), event);
  else if (event.key === 'Enter' && index >= 0) emit('activate', rows[index]!, undefined);
  else if (event.key === 'a' && hasMod(event)) emit('select', rows.map(keyOf));
  else return;
  event.preventDefault();
}

function sortBy(column: string): void {
  sorting.value = { column, descending: sorting.value?.column === column && !sorting.value.descending };
}

function sortOf({ id: column }: Column): 'ascending' | 'descending' | undefined {
  return sorting.value?.column !== column ? undefined : sorting.value.descending ? 'descending' : 'ascending';
}

watch(
  () => selected,
  () => {
    if (current.value === undefined || !selected.has(current.value))
      current.value = anchor = selected.values().next().value;
    const index = indexOf(current.value);
    if (index >= 0) virtualizer.value.scrollToIndex(index);
  },
  { flush: 'post', immediate: true },
);
</script>

<template>
  <div
    ref="scroller"
    class="grid"
    role="grid"
    tabindex="0"
    aria-multiselectable="true"
    :aria-label="label"
    :aria-rowcount="rows.length + 1"
    :aria-activedescendant="currentId"
    :style="{ '--columns': columns.map(({ width }) => width).join(' ') }"
    @keydown="onKeyDown"
    @contextmenu="($event.target as Element).matches('input') || ($event.preventDefault(), emit('menu'))"
  >
    <div class="sheet" role="presentation" :style="{ height: `${virtualizer.getTotalSize()}px` }">
      <div class="line head" role="row" aria-rowindex="1">
        <div
          v-for="column in columns"
          :key="column.id"
          role="columnheader"
          :class="{ numeric: column.numeric }"
          :aria-sort="sortOf(column)"
        >
          <button v-if="column.sortable" type="button" @click="sortBy(column.id)">
            {{ column.title }}
            <component :is="sorting?.descending ? ChevronDown : ChevronUp" v-if="sortOf(column)" aria-hidden="true" />
          </button>
          <span v-else>{{ column.title }}</span>
        </div>
      </div>
      <div
        v-for="{ index, start } in visible"
        :id="`${id}-${index}`"
        :key="keyOf(rows[index]!)"
        class="line"
        role="row"
        :aria-rowindex="index + 2"
        :aria-selected="selected.has(keyOf(rows[index]!))"
        :style="{ top: `${start}px` }"
        @pointerdown="onPointerDown(index, $event)"
      >
        <div
          v-for="column in columns"
          :key="column.id"
          role="gridcell"
          :class="{ numeric: column.numeric }"
          @dblclick="emit('activate', rows[index]!, column.id)"
        >
          <slot name="cell" :row="rows[index]!" :column="column.id" />
        </div>
      </div>
    </div>
  </div>
</template>

<style scoped>
.grid {
  flex: 1;
  min-height: 0;
  overflow: auto;
  contain: strict;
}

/* The sticky header would cover a ring, so it shows the focus itself, whichever rows are in view. */
.grid:focus-visible {
  outline: none;

  .head {
    box-shadow: inset 0 -2px var(--accent);
  }

  .line[aria-selected='true'] {
    box-shadow: inset 3px 0 var(--accent);
  }
}

.sheet {
  position: relative;
}

.line {
  position: absolute;
  display: grid;
  grid-template-columns: var(--columns);
  width: 100%;
  height: var(--row-height);
  padding: 0 4px;

  &:not(.head):hover {
    background: var(--hover);
  }

  &:not(.head)[aria-selected='true'] {
    background: var(--selected);
  }

  > div {
    display: flex;
    align-items: center;
    gap: 7px;
    min-width: 0;
    padding: 0 8px;
    white-space: nowrap;
  }

  > .numeric {
    justify-content: flex-end;
  }

  > .numeric + :not(.numeric) {
    padding-left: 20px;
  }
}

/* A field in a cell takes the place of its text. */
[role='gridcell'] > :deep(input) {
  flex: 1;
  width: 0;
  height: 23px;
  margin: 0 -6px;
  padding: 0 5px;
}

[role='gridcell'].numeric > :deep(input) {
  text-align: right;
}

.head {
  position: sticky;
  top: 0;
  z-index: 1;
  background: var(--surface);
  box-shadow: inset 0 -1px var(--line);
  color: var(--text-quiet);
  font-size: 11.5px;
  font-weight: 500;

  button {
    gap: 2px;
    height: 22px;
    margin: 0 -4px;
    padding: 0 4px;
    border: 0;
    background: none;
  }

  .numeric button {
    flex-direction: row-reverse;
  }

  svg {
    width: 12px;
  }
}
</style>
