<script setup lang="ts">
import { ChevronDown, ChevronUp } from '@lucide/vue';
import type { Sorting } from '../widgets/data-grid';
import { LEAST_WIDTH, type SheetColumn } from './columns';

const { sorting } = defineProps<{ columns: readonly SheetColumn[]; sorting: Sorting }>();
const emit = defineEmits<{
  sort: [key: string];
  menu: [column: number];
  resize: [to: { column: number; width: number }];
  resized: [];
}>();

function sortOf(key: string): 'ascending' | 'descending' | undefined {
  return sorting.column !== key ? undefined : sorting.descending ? 'descending' : 'ascending';
}

function drag(column: number, { target, pointerId, clientX }: PointerEvent): void {
  const edge = target as Element;
  if (!edge.hasPointerCapture(pointerId)) return;
  emit('resize', { column, width: Math.max(LEAST_WIDTH, clientX - edge.parentElement!.getBoundingClientRect().left) });
}
</script>

<template>
  <div class="head" role="row" aria-rowindex="1">
    <div
      v-for="({ key, title, numeric, field }, index) in columns"
      :key
      role="columnheader"
      :class="{ numeric }"
      :title="field && `${title} (${key})`"
      :aria-sort="sortOf(key)"
      @click="emit('sort', key)"
      @contextmenu.prevent.stop="emit('menu', index)"
    >
      <span class="ellipsis">{{ title }}</span>
      <component :is="sorting.descending ? ChevronDown : ChevronUp" v-if="sortOf(key)" aria-hidden="true" />
      <i
        @click.stop
        @pointerdown="($event.target as Element).setPointerCapture($event.pointerId)"
        @pointermove="drag(index, $event)"
        @lostpointercapture="emit('resized')"
      />
    </div>
  </div>
</template>

<style scoped>
.head {
  position: sticky;
  top: 0;
  z-index: 3;
  display: grid;
  grid-template-columns: var(--columns);
  height: var(--row-height);
  border-bottom: 1px solid var(--line);
  background: var(--surface);
  color: var(--text-quiet);
  font-size: 11.5px;
  font-weight: 500;
}

.head > div {
  position: relative;
  display: flex;
  align-items: center;
  gap: 2px;
  padding: 0 9px;
  background: inherit;

  &:hover,
  &[aria-sort] {
    color: var(--text);
  }

  &:first-child {
    position: sticky;
    left: 0;
    z-index: 1;
    padding-left: 14px;
  }

  &.numeric {
    flex-direction: row-reverse;
  }

  svg {
    width: 12px;
  }
}

i {
  position: absolute;
  inset: 6px 0 6px auto;
  width: 7px;
  border-right: 1px solid var(--line);
  cursor: col-resize;

  &:hover {
    border-color: var(--accent);
  }
}
</style>
