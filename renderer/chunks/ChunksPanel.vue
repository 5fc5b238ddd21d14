<script setup lang="ts">
import { ChevronDown, ChevronRight, TriangleAlert } from '@lucide/vue';
import { computed, shallowRef, watch } from 'vue';
import { LIMITS } from '@shared/base/limits';
import { grouped, printable } from '@shared/base/wording';
import { chunkName } from '@shared/chunks/chunk-table';
import { hasEntries, isSound, type Chunk } from '@shared/riff/chunk';
import { call } from '../app/bridge';
import { changedInMain } from '../app/changed-in-main';
import { focusArea } from '../app/focus';
import type { Tab } from '../app/tab';
import type { Column } from '../widgets/data-grid';
import DataGrid from '../widgets/DataGrid.vue';
import { chosenChunk } from './chosen-chunk';
import ChunkDetails from './ChunkDetails.vue';

const { tab } = defineProps<{ tab: Tab }>();

interface TreeRow {
  readonly chunk: Chunk;
  readonly path: readonly number[];
}

const COLUMNS: readonly Column[] = [
  { id: 'name', title: 'Chunk', width: 'minmax(130px, 1fr)' },
  { id: 'offset', title: 'Offset', width: 'minmax(76px, 0.4fr)', numeric: true },
  { id: 'size', title: 'Bytes', width: 'minmax(76px, 0.4fr)', numeric: true },
];

/** The entries of each open list, by its offset. */
const opened = shallowRef<ReadonlyMap<number, readonly Chunk[]>>(new Map());
const showsBytes = shallowRef(false);

function treeOf(chunks: readonly Chunk[], above: readonly number[]): TreeRow[] {
  return chunks.flatMap((chunk) => {
    const path = [...above, chunk.offset];
    return [{ chunk, path }, ...treeOf(opened.value.get(chunk.offset) ?? [], path)];
  });
}
const chunks = computed(() => tab.document.chunks);
const rows = computed(() => treeOf(chunks.value, []));
const current = computed(() => {
  const offset = chosenChunk.get(tab) ?? 0;
  return rows.value.find(({ chunk }) => chunk.offset >= offset) ?? rows.value.at(-1);
});
const selected = computed(() => new Set(current.value && [current.value.chunk.offset]));

const canOpen = ({ chunk, path }: TreeRow): boolean => hasEntries(chunk.id) && path.length < LIMITS.nesting;
const isOpen = ({ chunk }: TreeRow): boolean => opened.value.has(chunk.offset);

async function setOpen(row: TreeRow | undefined, open: boolean): Promise<void> {
  if (!row || !canOpen(row)) return;
  const entries = open ? await call('chunks.entries', { handle: tab.handle, path: [...row.path] }) : undefined;
  const next = new Map(opened.value);
  if (entries) next.set(row.chunk.offset, entries);
  else next.delete(row.chunk.offset);
  opened.value = next;
}

function closeOrGoUp(row: TreeRow | undefined): void {
  if (row && isOpen(row)) void setOpen(row, false);
  else if (row) chosenChunk.set(tab, row.path.at(-2) ?? row.chunk.offset);
}

async function remove(row: TreeRow | undefined): Promise<void> {
  if (row?.path.length !== 1) return;
  const without = await changedInMain(tab, () =>
    call('chunks.remove', { handle: tab.handle, offset: row.chunk.offset }),
  );
  tab.edit('Remove Chunk', () => without);
  focusArea('chunks');
}

watch(
  () => tab.document.source,
  () => (opened.value = new Map()),
);
</script>

<template>
  <div class="chunks">
    <DataGrid
      label="Chunks"
      data-area="chunks"
      :rows
      :columns="COLUMNS"
      :key-of="({ chunk }) => chunk.offset"
      :selected
      @select="
        (offsets) =>
          offsets.length > 0 && chosenChunk.set(tab, offsets.findLast((offset) => !selected.has(offset)) ?? offsets[0]!)
      "
      @activate="(row) => setOpen(row, !isOpen(row))"
      @keydown.right.prevent="setOpen(current, true)"
      @keydown.left.prevent="closeOrGoUp(current)"
      @keydown.delete.prevent="remove(current)"
    >
      <template #cell="{ row, column }">
        <template v-if="column === 'name'">
          <span class="twisty" :style="{ marginLeft: `${(row.path.length - 1) * 16}px` }">
            <button
              v-if="canOpen(row)"
              class="plain quiet"
              tabindex="-1"
              aria-label="Entries"
              :aria-expanded="isOpen(row)"
              @click="setOpen(row, !isOpen(row))"
              @dblclick.stop
            >
              <component :is="isOpen(row) ? ChevronDown : ChevronRight" aria-hidden="true" />
            </button>
          </span>
          <span class="id">{{ printable(row.chunk.id.replace('/', ' ')) }}</span>
          <span class="quiet ellipsis">{{ chunkName(row.chunk.id) }}</span>
          <span v-if="!isSound(row.chunk) && row.chunk.state !== 'blank'" class="damaged" title="Damaged">
            <TriangleAlert aria-hidden="true" />
          </span>
        </template>
        <template v-else>{{ grouped(column === 'offset' ? row.chunk.offset : row.chunk.size) }}</template>
      </template>
    </DataGrid>
    <section v-if="current" aria-label="Chosen chunk">
      <ChunkDetails
        :key="`${tab.document.source} ${current.chunk.offset}`"
        v-model:shows-bytes="showsBytes"
        :tab
        :chunk="current.chunk"
        :path="current.path"
        @remove="remove(current)"
      />
    </section>
  </div>
</template>

<style scoped>
.chunks {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(300px, 42fr) minmax(0, 58fr);
  min-height: 0;
}

section {
  display: flex;
  flex-direction: column;
  border-left: 1px solid var(--line);
}

.twisty {
  flex: none;
  width: 14px;
  margin-right: -3px;

  button {
    display: flex;
    width: 20px;
    height: 20px;
    margin-left: -4px;
    padding: 0;
  }
}

.id {
  font: 11.5px var(--font-mono);
  white-space: pre;
}

.damaged {
  display: flex;
  color: var(--warning);
}
</style>
