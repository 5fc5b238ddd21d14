<script setup lang="ts">
import { shallowRef } from 'vue';
import { numberMarkers } from '@shared/document/edits/bulk-markers';
import type { Tab } from '../app/tab';
import FormField from '../widgets/FormField.vue';
import BulkDialog from './BulkDialog.vue';
import type { BulkEdit } from './commands';

defineProps<{ tab: Tab }>();

const pattern = shallowRef('{nn} {label}');
const first = shallowRef(1);

const edit: BulkEdit = (document, ids) =>
  numberMarkers(document, ids, pattern.value, Math.floor(Math.abs(first.value)));
</script>

<template>
  <BulkDialog :tab title="Number Markers" confirm="Number" :edit>
    <div class="row">
      <FormField label="Pattern" class="spacer"><input v-model="pattern" /></FormField>
      <FormField label="First number" class="first">
        <input v-model.number="first" type="number" min="0" required />
      </FormField>
    </div>
    <!-- prettier-ignore -->
    <p class="quiet">
      <kbd>{n}</kbd> number, <kbd>{nnn}</kbd> in three digits, <kbd>{label}</kbd> old label, <kbd>{time}</kbd> start
    </p>
  </BulkDialog>
</template>

<style scoped>
.first {
  width: 96px;
}
</style>
