<script setup lang="ts">
import { keyOf } from '../app/actions';
import { usePreference } from '../app/preferences';
import { QUICK_LABEL_NUMBERS } from '../markers/quick-labels';

const EXAMPLES = ['Good take', 'Cough', 'Cut this'];
const labels = usePreference('quickLabels');

function set(changed: number, event: Event): void {
  const { value } = event.target as HTMLInputElement;
  labels.value = QUICK_LABEL_NUMBERS.map((number) => (number === changed ? value : (labels.value[number - 1] ?? '')));
}
</script>

<template>
  <p class="quiet">Each key drops a marker with its label, and playing goes on.</p>
  <div class="labels">
    <label v-for="number in QUICK_LABEL_NUMBERS" :key="number">
      <kbd>{{ keyOf(`marker.quick.${number}`) ?? 'No key' }}</kbd>
      <input
        :aria-label="`Quick label ${number}`"
        :value="labels[number - 1]"
        :placeholder="labels.some(Boolean) ? '' : EXAMPLES[number - 1] && `Such as “${EXAMPLES[number - 1]}”`"
        @input="set(number, $event)"
      />
    </label>
  </div>
</template>

<style scoped>
.labels {
  display: grid;
  grid-template-columns: auto 1fr;
  align-items: center;
  gap: 8px 10px;
}

label {
  display: contents;
}

kbd {
  min-width: 22px;
  text-align: center;
}
</style>
