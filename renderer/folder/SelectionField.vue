<script setup lang="ts">
/** One field of all the selected files. */
import { computed } from 'vue';
import type { Field } from '@shared/model/field';
import TextField from '../controls/TextField.vue';
import FormField from '../widgets/FormField.vue';
import SelectField from '../widgets/SelectField.vue';
import { cellValue, choicesOf } from './cell-text';
import { isNarrow } from './columns';
import { typeInto } from './editing';
import { isChanged, type Entry } from './entry';
import type { FolderTab } from './folder-tab';

const { folder, entries, field } = defineProps<{ folder: FolderTab; entries: readonly Entry[]; field: Field }>();

/** No field can hold this character. */
const MIXED = '\0';

const value = computed(() => {
  const first = cellValue(entries[0]!, field.key);
  return entries.every((entry) => cellValue(entry, field.key) === first) ? first : MIXED;
});
const fault = computed(() => entries.find(({ faults }) => field.key in faults)?.faults[field.key]);
const changed = computed(() => entries.some((entry) => isChanged(entry, field.key)));
const options = computed(() => [
  ...(value.value === MIXED ? [[MIXED, 'Several'] as const] : []),
  ['', 'Not set'] as const,
  ...choicesOf(field),
]);

function apply(text: string): void {
  typeInto(folder, `Edit ${field.label}`, entries, [field], () => text);
}
</script>

<template>
  <div class="field" :class="{ wide: !isNarrow(field), changed }">
    <FormField :label="field.label" :title="field.key">
      <SelectField v-if="field.kind === 'choice'" :options :model-value="value" @update:model-value="apply" />
      <TextField
        v-else
        :multiline="field.kind === 'lines'"
        :placeholder="value === MIXED ? 'Several' : undefined"
        :value="value === MIXED ? '' : value"
        :aria-invalid="fault ? true : undefined"
        :apply
      />
    </FormField>
    <p v-if="fault" class="danger">{{ fault }}</p>
  </div>
</template>

<style scoped>
.field {
  min-width: 0;
}

.wide,
.field:has(p) {
  grid-column: 1 / 3;
}

.changed :is(input, select, textarea) {
  color: var(--accent);
  font-weight: 550;
}

textarea {
  max-height: 100px;
}

p {
  padding-top: 2px;
  font-size: 11.5px;
}
</style>
