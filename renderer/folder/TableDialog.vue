<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { counted } from '@shared/base/wording';
import { usedKeys } from '@shared/batch/columns';
import { tableColumns, type TableColumns } from '@shared/batch/write-table';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';
import FormField from '../widgets/FormField.vue';
import SelectField from '../widgets/SelectField.vue';
import type { Entry } from './entry';
import FilesField from './FilesField.vue';
import type { FolderTab } from './folder-tab';
import type { TableRequest } from './tables';
import TextTable from './TextTable.vue';

const { folder } = defineProps<{ folder: FolderTab }>();
const close = useClose<TableRequest>();

const KINDS = [
  ['shown', 'Those shown'],
  ['used', 'Every field in use'],
  ['core', 'BWF MetaEdit CORE'],
] as const;
const DELIMITERS = [
  [',', 'Commas'],
  [';', 'Semicolons'],
  ['\t', 'Tabs'],
] as const;
const PREVIEW = { rows: 5, columns: 5 };

const entries = shallowRef<readonly Entry[]>(folder.intended);
const kind = shallowRef<(typeof KINDS)[number][0]>('shown');
const delimiter = shallowRef<TableRequest['delimiter']>(',');

const files = computed(() => entries.value.map(({ saved }) => saved).filter(({ document }) => document));
const columns = computed((): TableColumns =>
  kind.value === 'core' ? 'core' : kind.value === 'used' ? usedKeys(files.value) : folder.keys.value,
);
const all = computed(() => tableColumns(columns.value));
const first = computed(() => all.value.slice(0, PREVIEW.columns));
const rows = computed(() =>
  files.value.slice(0, PREVIEW.rows).map((file) => ({ cells: first.value.map(({ text }) => text(file)) })),
);
</script>

<template>
  <AppDialog title="Export a Table" confirm="Export…" :width="760" @confirm="close({ entries, columns, delimiter })">
    <div class="choices">
      <FormField label="Columns"><SelectField v-model="kind" :options="KINDS" /></FormField>
      <FormField label="Separated by"><SelectField v-model="delimiter" :options="DELIMITERS" /></FormField>
      <FilesField v-model="entries" :folder />
    </div>
    <TextTable
      label="The start of the table"
      :titles="first.map(({ title }) => title)"
      :shares="first.map(() => 1)"
      :rows
    />
    <p class="quiet">
      {{ counted(files.length, 'row') }} of {{ counted(all.length, 'column') }}. Edit it in a spreadsheet, and bring it
      back with Import a Table.
    </p>
  </AppDialog>
</template>

<style scoped>
.choices {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 10px;
}
</style>
