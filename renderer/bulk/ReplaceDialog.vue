<script setup lang="ts">
import { reactive } from 'vue';
import { replaceInMarkers } from '@shared/document/edits/bulk-markers';
import type { Tab } from '../app/tab';
import FormField from '../widgets/FormField.vue';
import BulkDialog from './BulkDialog.vue';
import type { BulkEdit } from './commands';

defineProps<{ tab: Tab }>();

const form = reactive({ find: '', replacement: '', matchCase: false, isPattern: false });
const edit: BulkEdit = (document, ids) => replaceInMarkers(document, ids, form);
</script>

<template>
  <BulkDialog :tab title="Find and Replace" confirm="Replace All" :edit>
    <div class="row">
      <FormField label="Find in labels, notes and texts" class="spacer"><input v-model="form.find" /></FormField>
      <FormField label="Replace with" class="spacer"><input v-model="form.replacement" /></FormField>
    </div>
    <div class="row">
      <label class="row spacer">
        <input v-model="form.matchCase" type="checkbox" />
        Match case
      </label>
      <label class="row spacer">
        <input v-model="form.isPattern" type="checkbox" />
        Regular expression
      </label>
    </div>
  </BulkDialog>
</template>
