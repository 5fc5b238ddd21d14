<script setup lang="ts">
/** What a save or a table would change, before it does. */
import { counted } from '@shared/base/wording';
import { CODE_PAGE_CHOICES } from '@shared/text/code-pages';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';
import FormField from '../widgets/FormField.vue';
import SelectField from '../widgets/SelectField.vue';
import type { Answer, ChangeRow } from './change-rows';
import TextTable from './TextTable.vue';

const { rows, notes = [] } = defineProps<{
  title: string;
  confirm: string;
  rows: readonly ChangeRow[];
  /** What was left out or guessed. */
  notes?: readonly string[];
  /** What a table was read in. */
  codePage?: number;
}>();
const close = useClose<Answer>();

const sound = rows.filter(({ state }) => state !== 'fault');
const fileCount = new Set(sound.map(({ cells }) => cells[0])).size;
const faults = rows.length - sound.length;
const overtaken = rows.filter(({ state }) => state === 'overtaken').length;
const warnings = [
  ...(faults > 0 ? [`${counted(faults, 'value')} cannot be saved, and will stay in the table to be corrected.`] : []),
  ...(overtaken > 0
    ? [
        `Another program has changed ${counted(overtaken, 'value')} since you typed over it. Saving replaces what it wrote.`,
      ]
    : []),
  ...notes,
];
const inOrder = rows.toSorted((a, b) => Number(a.state === 'sound') - Number(b.state === 'sound'));
</script>

<template>
  <AppDialog :title :confirm :disabled="sound.length === 0" :width="900" @confirm="close(true)">
    <ul v-if="warnings.length > 0" class="callout selectable" tabindex="0" aria-label="Warnings">
      <li v-for="(warning, index) in warnings" :key="index">{{ warning }}</li>
    </ul>
    <TextTable
      v-if="rows.length > 0"
      label="Changes"
      :titles="['File', 'Field', 'Now', 'New']"
      :shares="[4, 3, 5, 5]"
      :rows="inOrder"
    />
    <FormField v-if="codePage !== undefined" class="encoding" label="Text that is not Unicode">
      <SelectField
        :model-value="codePage"
        :options="CODE_PAGE_CHOICES"
        @update:model-value="close({ codePage: $event })"
      />
    </FormField>
    <template #footer>
      <span class="quiet" role="status">
        {{
          sound.length > 0
            ? `${counted(sound.length, 'change')} in ${counted(fileCount, 'file')}`
            : 'Nothing would change'
        }}
      </span>
    </template>
  </AppDialog>
</template>

<style scoped>
.encoding {
  width: 220px;
}

ul {
  flex: none;
  max-height: 120px;
  overflow-y: auto;
  list-style: none;
}
</style>
