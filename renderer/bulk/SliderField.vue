<script setup lang="ts">
import FormField from '../widgets/FormField.vue';

defineProps<{ label: string; min: number; max: number; unit: string }>();
const model = defineModel<number>({ required: true });
</script>

<template>
  <FormField :label :hint="`${model} ${unit}`.replace('-', '−')">
    <input v-model.number="model" type="range" :min :max step="0.5" :aria-valuetext="`${model} ${unit}`" />
  </FormField>
</template>

<style scoped>
input {
  height: var(--control-height);
  margin: 0;
  border-radius: var(--radius);
  outline-offset: 1px;
}
</style>
