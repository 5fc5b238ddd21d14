<script setup lang="ts">
import { Check, Download, FolderOpen, Minus, PencilLine, TriangleAlert, Undo2, X } from '@lucide/vue';
import { computed, shallowRef, watch } from 'vue';
import { counted, grouped, printable } from '@shared/base/wording';
import type { ChosenPath } from '@shared/ipc/files';
import { useWorkspace } from '../app/workspace';
import AppDialog from '../widgets/AppDialog.vue';
import { sortedBy, type Sorting } from '../widgets/data-grid';
import DataGrid from '../widgets/DataGrid.vue';
import { openDialog, useClose } from '../widgets/dialogs';
import EmptyState from '../widgets/EmptyState.vue';
import { columnsFor } from './columns';
import FillDialog from './FillDialog.vue';
import PresetDialog from './PresetDialog.vue';
import { useFolder, type Fill, type Row } from './use-folder';

const { folder } = defineProps<{ folder: ChosenPath }>();
const close = useClose();
const { rows, error, deep, undo, task, fill, exportAll } = useFolder(folder.token);
const { job } = task;

const STATE_ICONS = { done: Check, skipped: Minus, failed: X };
const sorting = shallowRef<Sorting>({ column: 'name', descending: false });
const selected = shallowRef<ReadonlySet<number>>(new Set());
const filledKey = shallowRef<string>();

const columns = computed(
  () => new Map(columnsFor(rows.value ?? [], filledKey.value).map((column) => [column.id, column])),
);
const sorted = computed(() => {
  const { text, amount = text } = columns.value.get(sorting.value.column) ?? columns.value.get('name')!;
  return sortedBy(rows.value ?? [], amount, sorting.value.descending);
});
const chosen = computed(() =>
  sorted.value.filter(({ token }) => selected.value.size === 0 || selected.value.has(token)),
);
const isIdle = computed(() => !job.value && chosen.value.length > 0);

const status = computed(() => {
  const counts = Object.keys(STATE_ICONS).flatMap((state) => {
    const count = sorted.value.filter(({ outcome }) => outcome?.state === state).length;
    return count > 0 ? [`${grouped(count)} ${state}`] : [];
  });
  const files = `${selected.value.size > 0 ? `${grouped(selected.value.size)} of ` : ''}${counted(sorted.value.length, 'file')}`;
  return counts.length > 0 ? `${files}. Result: ${counts.join(', ')}` : files;
});
const details = computed(() => {
  const [row] = selected.value.size === 1 ? chosen.value : [];
  return [...new Set([row?.outcome?.message, row?.error, ...(row?.summary?.problems.slice(0, 3) ?? [])])]
    .join(' ')
    .trim();
});

watch(deep, () => (selected.value = new Set()));

async function askToFill(): Promise<void> {
  const request = await openDialog<Fill>(FillDialog, { rows: chosen.value });
  if (!request) return;
  filledKey.value = request.key;
  await fill(request);
}

async function askToExport(): Promise<void> {
  const preset = await openDialog<string>(PresetDialog, { count: chosen.value.length });
  if (preset)
    await exportAll(
      chosen.value.map(({ token }) => token),
      preset,
    );
}

async function open({ token }: Row): Promise<void> {
  if (job.value) return;
  await useWorkspace().openWav(token);
  close();
}
</script>

<template>
  <AppDialog :title="folder.name" cancel="Close" :width="1180">
    <div class="row">
      <button type="button" :disabled="!isIdle" @click="askToFill">
        <PencilLine aria-hidden="true" />
        Fill a Field…
      </button>
      <button type="button" :disabled="!isIdle" @click="askToExport">
        <Download aria-hidden="true" />
        Export…
      </button>
      <button v-if="undo" type="button" :disabled="!!job" @click="fill(undo)">
        <Undo2 aria-hidden="true" />
        Undo Fill
      </button>
      <span class="spacer" />
      <label class="row">
        <input v-model="deep" type="checkbox" :disabled="!!job" />
        Include subfolders
      </label>
    </div>
    <div class="table framed">
      <EmptyState v-if="error" :icon="TriangleAlert" title="The folder was not read">{{ error }}</EmptyState>
      <EmptyState v-else-if="rows?.length === 0" :icon="FolderOpen" title="No WAV files here">
        {{ deep ? 'Nor are there any in its subfolders.' : 'There may be some in its subfolders.' }}
      </EmptyState>
      <DataGrid
        v-else
        v-model:sorting="sorting"
        label="Files"
        autofocus
        :rows="sorted"
        :columns="[...columns.values()]"
        :key-of="(row) => row.token"
        :selected
        @select="selected = new Set($event)"
        @activate="open"
      >
        <template #cell="{ row, column }">
          <component
            :is="STATE_ICONS[row.outcome.state]"
            v-if="column === 'result' && row.outcome"
            :class="row.outcome.state"
            role="img"
            aria-hidden="false"
            :aria-label="row.outcome.state"
          />
          <span class="ellipsis" :class="{ danger: column === 'format' && row.error, warning: column === 'problems' }">
            {{ printable(columns.get(column)!.text(row)) }}
          </span>
        </template>
      </DataGrid>
    </div>
    <p class="details quiet selectable" aria-live="polite">{{ details }}</p>
    <template #footer>
      <template v-if="job">
        <span class="quiet">{{ job.title }}</span>
        <progress :aria-label="job.title" :value="job.fraction" />
        <button type="button" @click="task.cancel">Stop</button>
      </template>
      <span v-else-if="rows" class="numeric" role="status">{{ status }}</span>
    </template>
  </AppDialog>
</template>

<style scoped>
.table {
  height: min(560px, 100vh - 260px);
}

.details {
  min-height: 1lh;
}

.warning {
  color: var(--warning);
}

.done {
  color: var(--loop);
}

.skipped {
  color: var(--text-quiet);
}

.failed {
  color: var(--danger);
}
</style>
