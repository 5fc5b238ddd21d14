<script setup lang="ts">
import { shallowRef } from 'vue';
import { FADE_SHAPES, fadeCurve, type FadeDirection, type FadeShape } from '@shared/document/edits/audio-level';
import type { Tab } from '../app/tab';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';
import FormField from '../widgets/FormField.vue';
import SelectField from '../widgets/SelectField.vue';
import { fade, fadeShape } from './commands';
import { describeScope } from './editing';

const { tab } = defineProps<{ tab: Tab }>();

const DIRECTIONS = new Map<FadeDirection, string>([
  ['in', 'Fade in'],
  ['out', 'Fade out'],
]);
const [WIDTH, HEIGHT] = [60, 32];

const close = useClose();
const range = tab.selectionOrAll;
const direction = shallowRef<FadeDirection>(range.start > tab.frames - range.end ? 'out' : 'in');
const chosen = shallowRef(fadeShape.value);

function outline(shape: FadeShape): string {
  const curve = fadeCurve(direction.value, shape);
  const points = Array.from({ length: WIDTH + 1 }, (_, x) => `${x},${HEIGHT * (1 - curve(x / WIDTH))}`);
  return `0,${HEIGHT} ${points.join(' ')} ${WIDTH},${HEIGHT}`;
}

function apply(): void {
  fadeShape.value = chosen.value;
  fade(tab, direction.value);
  close();
}
</script>

<template>
  <AppDialog title="Fade" confirm="Apply" @confirm="apply">
    <p class="quiet numeric">{{ describeScope(tab, range) }}</p>
    <FormField label="Direction"><SelectField v-model="direction" :options="DIRECTIONS" /></FormField>
    <div class="row" role="radiogroup" aria-label="Shape">
      <label v-for="({ name }, shape) in FADE_SHAPES" :key="shape" class="shape">
        <input v-model="chosen" type="radio" name="shape" :value="shape" />
        <svg :width="WIDTH" :height="HEIGHT" aria-hidden="true"><polygon :points="outline(shape)" /></svg>
        {{ name }}
      </label>
    </div>
    <p class="quiet">Fade In and Fade Out go on using this shape.</p>
  </AppDialog>
</template>

<style scoped>
.shape {
  position: relative;
  display: grid;
  flex: 1;
  justify-items: center;
  gap: 6px;
  padding: 10px 0 6px;
  border: 1px solid var(--line-strong);
  border-radius: var(--radius);
  fill: var(--line-strong);

  &:has(:checked) {
    border-color: var(--accent);
    background: var(--selected);
    fill: var(--accent);
  }

  &:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }

  input {
    position: absolute;
    width: 100%;
    height: 100%;
    opacity: 0;
  }
}
</style>
