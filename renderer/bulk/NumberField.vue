<script setup lang="ts">
import FormField from '../widgets/FormField.vue';

defineProps<{ label: string; unit?: string }>();
const model = defineModel<number>({ required: true });

function take({ target }: Event): void {
  const { valueAsNumber } = target as HTMLInputElement;
  if (valueAsNumber >= 0) model.value = valueAsNumber;
}

/** Read once: writing the number back while it is typed would turn "0.0" into "0". */
const initial = model.value;
</script>

<template>
  <FormField :label :hint="unit">
    <input v-once class="numeric" type="number" min="0" step="any" required :value="initial" @input="take" />
  </FormField>
</template>
