<script setup lang="ts">
/** The folder as a spreadsheet. Only the visible rows exist. */
import { useVirtualizer } from '@tanstack/vue-virtual';
import { computed, onBeforeUnmount, onMounted, shallowRef, useId, useTemplateRef, watch } from 'vue';
import { sumOf } from '@shared/base/numbers';
import { showContextMenu } from '../app/actions';
import { ROW_HEIGHT } from '../widgets/data-grid';
import { hasMod } from '../widgets/keys';
import CellEditor from './CellEditor.vue';
import { setWidth, widthOf } from './columns';
import { clearCells, copiedText, paste } from './editing';
import type { FolderTab } from './folder-tab';
import { activate, beginTyping, moveByKey } from './grid-keys';
import SheetHead from './SheetHead.vue';
import SheetRow from './SheetRow.vue';

const { folder } = defineProps<{ folder: FolderTab }>();
const { selection, sheet, lines, columns, query, isTyping } = folder;

const focusId = useId();
const scroller = useTemplateRef('scroller');
const grid = useTemplateRef('grid');
const virtualizer = useVirtualizer(
  computed(() => ({
    count: lines.value.length,
    getScrollElement: () => scroller.value,
    estimateSize: () => ROW_HEIGHT,
    paddingStart: ROW_HEIGHT,
    initialOffset: folder.scroll.top,
    overscan: 2,
  })),
);
const visible = computed(() =>
  virtualizer.value.getVirtualItems().flatMap(({ index, start }) => {
    const entry = sheet.get(lines.value[index] ?? -1);
    return entry ? [{ index, start, entry }] : [];
  }),
);
const isFocusVisible = computed(() => visible.value.some(({ index }) => index === selection.row));

const dragged = shallowRef<{ column: number; width: number }>();
const widths = computed(() =>
  columns.value.map((column, index) => (dragged.value?.column === index ? dragged.value.width : widthOf(column))),
);
const focusBox = computed(() => ({
  left: sumOf(widths.value.slice(0, selection.column), Number),
  top: (selection.row + 1) * ROW_HEIGHT,
  width: widths.value[selection.column]!,
}));

function settleWidth(): void {
  if (dragged.value) void setWidth(columns.value[dragged.value.column]!, dragged.value.width);
  dragged.value = undefined;
}

/** The header and the names stay in place, and cover what scrolls under them. */
function revealFocus(): void {
  const element = scroller.value!;
  const { left, top, width } = focusBox.value;
  element.scrollTop = Math.min(Math.max(element.scrollTop, top + ROW_HEIGHT - element.clientHeight), top - ROW_HEIGHT);
  element.scrollLeft = Math.min(
    Math.max(element.scrollLeft, left + width - element.clientWidth),
    left - widths.value[0]!,
  );
}

function cellAt({ target }: Event): [row: number, column: number] | undefined {
  const cell = (target as Element).closest('[role=gridcell]');
  return cell ? [Number(cell.parentElement!.ariaRowIndex) - 2, Number(cell.ariaColIndex) - 1] : undefined;
}

let isSweeping = false;

function onPointerDown(event: PointerEvent): void {
  const cell = cellAt(event);
  if (!cell || (event.button !== 0 && selection.ids.value.has(lines.value[cell[0]]!))) return;
  selection.moveTo(...cell, event.shiftKey ? 'extend' : hasMod(event) ? 'toggle' : 'alone');
  isSweeping = event.button === 0 && !hasMod(event);
}

function onPointerMove(event: PointerEvent): void {
  isSweeping &&= event.buttons === 1;
  const cell = isSweeping && cellAt(event);
  if (cell && (cell[0] !== selection.row || cell[1] !== selection.column)) selection.moveTo(...cell, 'extend');
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.target !== grid.value) return;
  // The key goes on into the field that appears, so that dead keys and input methods work.
  if (beginTyping(folder, event)) return event.stopPropagation();
  if (moveByKey(folder, event, Math.floor(scroller.value!.clientHeight / ROW_HEIGHT) - 2)) event.preventDefault();
}

/** These events go to where text is selected, or else to the body, so the grid cannot wait for them itself. */
function onClipboard(event: ClipboardEvent): void {
  if (document.activeElement !== grid.value) return;
  event.preventDefault();
  if (event.type === 'paste') return paste(folder, event.clipboardData!.getData('text/plain'));
  event.clipboardData!.setData('text/plain', copiedText(folder));
  if (event.type === 'cut') clearCells(folder);
}
for (const type of ['copy', 'cut', 'paste'] as const) {
  onMounted(() => document.addEventListener(type, onClipboard));
  onBeforeUnmount(() => document.removeEventListener(type, onClipboard));
}

function endTyping(down: number, right: number): void {
  isTyping.value = false;
  grid.value!.focus({ preventScroll: true });
  if (down !== 0 || right !== 0) selection.moveTo(selection.row + down, selection.column + right);
}

watch([selection.focus, isTyping], revealFocus, { flush: 'post' });
watch(
  () => query.value.search,
  () => scroller.value!.scrollTo(0, 0),
);
onMounted(() => scroller.value!.scrollTo(folder.scroll));
</script>

<template>
  <div
    ref="scroller"
    class="scroller"
    @scroll.passive="folder.scroll = { left: scroller!.scrollLeft, top: scroller!.scrollTop }"
  >
    <div
      ref="grid"
      class="grid"
      role="grid"
      tabindex="0"
      data-area="files"
      aria-label="Files"
      aria-multiselectable="true"
      :aria-rowcount="lines.length + 1"
      :aria-colcount="columns.length"
      :aria-activedescendant="isFocusVisible ? `${focusId}-${selection.row}-${selection.column}` : undefined"
      :style="{
        '--columns': widths.map((width) => `${width}px`).join(' '),
        width: `${sumOf(widths, Number)}px`,
        height: `${virtualizer.getTotalSize()}px`,
      }"
      @keydown="onKeyDown"
      @pointerdown="onPointerDown"
      @pointermove="onPointerMove"
      @dblclick="cellAt($event) && activate(folder)"
      @contextmenu.prevent="showContextMenu('folder')"
    >
      <SheetHead
        :columns
        :sorting="query.sorting"
        @menu="(selection.moveTo(selection.row, $event), showContextMenu('column'))"
        @sort="folder.sortBy($event)"
        @resize="dragged = $event"
        @resized="settleWidth"
      />
      <SheetRow
        v-for="{ index, start, entry } in visible"
        :key="index"
        :entry
        :columns
        :query
        :aria-rowindex="index + 2"
        :span="selection.ids.value.has(entry.id) ? selection.span : undefined"
        :focus="
          index === selection.row
            ? { column: selection.column, id: `${focusId}-${index}-${selection.column}` }
            : undefined
        "
        :style="{ top: `${start}px` }"
      />
    </div>
    <CellEditor
      v-if="isTyping && folder.focused && columns[selection.column]?.field"
      :key="`${folder.focused.id} ${columns[selection.column]!.key}`"
      :folder
      :entry="folder.focused"
      :field="columns[selection.column]!.field!"
      :style="{ left: `${focusBox.left}px`, top: `${focusBox.top}px`, minWidth: `${focusBox.width}px` }"
      @done="endTyping"
    />
  </div>
</template>

<style scoped>
.scroller {
  position: relative;
  overflow: auto;
  /* On an opaque layer of its own, scrolling paints only the rows that come into view. */
  background: var(--well);
  contain: strict;
  will-change: scroll-position;
}

.grid {
  --focus-ring: var(--line-strong);

  position: relative;
  min-width: 100%;
  min-height: 100%;
  outline: none;

  &:focus {
    --focus-ring: var(--accent);
  }
}
</style>
