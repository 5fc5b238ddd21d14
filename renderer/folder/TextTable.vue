<script setup lang="ts">
/** A preview of any length in a dialog: rows of text, which are only to be read. */
import { computed, shallowRef } from 'vue';
import { printable } from '@shared/base/wording';
import { MOST_CELL_CHARACTERS, type Column } from '../widgets/data-grid';
import DataGrid from '../widgets/DataGrid.vue';

interface TextRow {
  readonly cells: readonly string[];
  /** A class for each cell. */
  readonly tones?: readonly (string | undefined)[];
  /** Shown below while the row is selected, in place of its last cell. */
  readonly detail?: string;
}

const { rows, titles, shares } = defineProps<{
  label: string;
  titles: readonly string[];
  /** The columns' widths, in proportion. */
  shares: readonly number[];
  rows: readonly TextRow[];
}>();

const MOST_ROWS_SHOWN = 12;
const selected = shallowRef<ReadonlySet<number>>(new Set());
const numbers = computed(() => [...rows.keys()]);
const columns = computed(() =>
  titles.map((title, index): Column => ({ id: String(index), title, width: `minmax(0, ${shares[index]}fr)` })),
);
const detail = computed(() => {
  const row = rows[[...selected.value][0] ?? -1];
  return row?.detail ?? row?.cells.at(-1);
});
</script>

<template>
  <div class="framed" :style="{ '--rows': Math.min(rows.length, MOST_ROWS_SHOWN) + 1 }">
    <DataGrid :label :rows="numbers" :columns :key-of="Number" :selected @select="selected = new Set($event)">
      <template #cell="{ row, column }">
        <span class="ellipsis" :class="rows[row]!.tones?.[Number(column)]">
          {{ printable(rows[row]!.cells[Number(column)] ?? '', MOST_CELL_CHARACTERS) }}
        </span>
      </template>
    </DataGrid>
  </div>
  <p v-if="detail" class="quiet selectable">{{ printable(detail, 4 * MOST_CELL_CHARACTERS) }}</p>
</template>

<style scoped>
.framed {
  flex: 0 1 auto;
  height: calc(var(--rows) * var(--row-height) + 2px);
  min-height: calc(2 * var(--row-height) + 2px);
}

p {
  overflow-wrap: anywhere;
}

.new {
  color: var(--accent);
  font-weight: 550;
}

.warning {
  color: var(--warning);
}
</style>
