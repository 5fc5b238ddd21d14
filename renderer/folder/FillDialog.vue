<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { fillPattern } from '@shared/base/pattern';
import { counted, printable } from '@shared/base/wording';
import { columnFor } from '@shared/batch/columns';
import { partsOfName } from '@shared/batch/listed-file';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';
import FormField from '../widgets/FormField.vue';
import { cellValue } from './cell-text';
import { offeredColumns, showKeys } from './columns';
import { typeInto } from './editing';
import type { Entry } from './entry';
import FilesField from './FilesField.vue';
import type { FolderTab } from './folder-tab';

const { folder } = defineProps<{ folder: FolderTab }>();
const close = useClose();

const groups = offeredColumns(folder.sheet.all)
  .map(({ title, columns }) => ({ title, columns: columns.filter(({ field }) => field) }))
  .filter(({ columns }) => columns.length > 0);
const entries = shallowRef<readonly Entry[]>(folder.intended);
const key = shallowRef(folder.columns.value[folder.selection.column]?.field?.key ?? 'info.INAM');
const pattern = shallowRef('');
const onlyEmpty = shallowRef(false);

const targets = computed(() =>
  entries.value.filter((entry) => entry.file.document && !(onlyEmpty.value && cellValue(entry, key.value))),
);

function textAt(row: number): string {
  const { file } = targets.value[row]!;
  const words = { name: partsOfName(file.name).stem };
  return fillPattern(pattern.value, row + 1, words, (other) => columnFor(other.slice(1, -1))?.text(file) ?? other);
}

function confirm(): void {
  typeInto(folder, 'Fill', targets.value, [columnFor(key.value)!.field], textAt);
  showKeys(folder.keys.value, [key.value]);
  close();
}
</script>

<template>
  <AppDialog
    title="Fill a Field"
    :confirm="`${pattern ? 'Fill' : 'Clear'} in ${counted(targets.length, 'File')}`"
    :disabled="targets.length === 0"
    @confirm="confirm"
  >
    <FormField label="Field" :hint="key">
      <select v-model="key">
        <optgroup v-for="{ title, columns } in groups" :key="title" :label="title">
          <option v-for="column in columns" :key="column.key" :value="column.key">{{ column.title }}</option>
        </optgroup>
      </select>
    </FormField>
    <FormField label="Value"><input v-model="pattern" autofocus /></FormField>
    <!-- prettier-ignore -->
    <p class="quiet"><kbd>{name}</kbd> the file’s name, <kbd>{n}</kbd> or <kbd>{nn}</kbd> a count, <kbd>{ixml.scene}</kbd> any field</p>
    <FilesField v-model="entries" :folder />
    <label class="row">
      <input v-model="onlyEmpty" type="checkbox" />
      Only where it is empty
    </label>
    <p v-if="pattern && targets[0]" class="quiet ellipsis">
      {{ targets[0].file.name }} gets “{{ printable(textAt(0)) }}”
    </p>
  </AppDialog>
</template>
