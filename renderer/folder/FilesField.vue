<script setup lang="ts">
/** The choice between the selected files and all that are shown. */
import { counted } from '@shared/base/wording';
import FormField from '../widgets/FormField.vue';
import type { Entry } from './entry';
import type { FolderTab } from './folder-tab';

const { folder } = defineProps<{ folder: FolderTab }>();
const entries = defineModel<readonly Entry[]>({ required: true });

const { shown, selected, sheet } = folder;
const all =
  shown.length < sheet.size ? `The ${counted(shown.length, 'file')} shown` : `All ${counted(shown.length, 'file')}`;
const some =
  selected.length === 1 ? `Only ${selected[0]!.saved.name}` : `The ${counted(selected.length, 'selected file')}`;
</script>

<template>
  <FormField label="Files">
    <select
      :value="entries.length === shown.length ? 'all' : 'selected'"
      @change="entries = ($event.target as HTMLSelectElement).value === 'all' ? shown : selected"
    >
      <option value="all">{{ all }}</option>
      <option v-if="selected.length < shown.length" value="selected">{{ some }}</option>
    </select>
  </FormField>
</template>
