<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { printable } from '@shared/base/wording';
import type { ListedMarker, WavDocument } from '@shared/model/document';
import { showPosition } from '../app/time-display';
import { MOST_CELL_CHARACTERS, type Column } from '../widgets/data-grid';
import DataGrid from '../widgets/DataGrid.vue';

const { markers, document } = defineProps<{ markers: readonly ListedMarker[]; document: WavDocument }>();

const COLUMNS: readonly Column[] = [
  { id: 'label', title: 'Label', width: '1fr' },
  { id: 'start', title: 'Start', width: '104px', numeric: true },
  { id: 'end', title: 'End', width: '104px', numeric: true },
  { id: 'note', title: 'Note', width: '1fr' },
];

const rows = computed(() => [...markers.keys()]);
/** Selecting does nothing but let the keyboard scroll. */
const selected = shallowRef(new Set<number>());

function textOf({ position, length, label, note }: ListedMarker, column: string): string {
  if (column === 'start') return showPosition(position, document);
  if (column === 'end') return length > 0 ? showPosition(position + length, document) : '';
  return printable(column === 'label' ? label : note, MOST_CELL_CHARACTERS);
}
</script>

<template>
  <DataGrid
    label="Markers in the list"
    :rows
    :columns="COLUMNS"
    :key-of="(index) => index"
    :selected
    @select="selected = new Set($event)"
  >
    <template #cell="{ row, column }">
      <span class="ellipsis" :class="{ quiet: column === 'note' }">{{ textOf(markers[row]!, column) }}</span>
    </template>
  </DataGrid>
</template>
