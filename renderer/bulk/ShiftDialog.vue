<script setup lang="ts">
import { shallowRef } from 'vue';
import { shiftMarkers } from '@shared/document/edits/bulk-markers';
import type { Tab } from '../app/tab';
import { parseFrames, showLength } from '../app/time-display';
import FormField from '../widgets/FormField.vue';
import SelectField from '../widgets/SelectField.vue';
import BulkDialog from './BulkDialog.vue';
import type { BulkEdit } from './commands';

defineProps<{ tab: Tab }>();

const DIRECTIONS = [
  [1, 'Later'],
  [-1, 'Earlier'],
] as const;
const amount = shallowRef('');
const direction = shallowRef<1 | -1>(1);

const edit: BulkEdit = (document, ids) => {
  const [, minus, time] = /^\s*([-−])?\+?(.*)$/.exec(amount.value)!;
  const sign = minus ? -1 : direction.value;
  return time ? shiftMarkers(document, ids, sign * parseFrames(time, document, 'length')) : document;
};
</script>

<template>
  <BulkDialog :tab title="Shift Markers" confirm="Shift" :edit>
    <div class="row">
      <FormField label="By" class="spacer">
        <input
          v-model="amount"
          class="numeric"
          :placeholder="showLength(tab.document.format.sampleRate, tab.document)"
        />
      </FormField>
      <FormField label="Direction" class="spacer"><SelectField v-model="direction" :options="DIRECTIONS" /></FormField>
    </div>
  </BulkDialog>
</template>
