<script setup lang="ts" generic="Value extends string | number">
/** A native select whose values keep their type. A value that is not among the options is shown, not lost. */
import { computed } from 'vue';

const { options } = defineProps<{ options: Iterable<readonly [value: Value, name: string]> }>();
const model = defineModel<Value>({ required: true });

const entries = computed(() => {
  const known = [...options];
  return known.some(([value]) => value === model.value)
    ? known
    : [...known, [model.value, `Other (${model.value})`] as const];
});
</script>

<template>
  <select v-model="model">
    <option v-for="[value, name] in entries" :key="value" :value>{{ name }}</option>
  </select>
</template>
