<script setup lang="ts">
import { computed } from 'vue';
import { loopRange } from '@shared/document/edits/loops';
import { LOOP_DIRECTIONS, type Loop } from '@shared/model/document';
import type { Tab } from '../app/tab';
import TextField from '../controls/TextField.vue';
import TimeField from '../controls/TimeField.vue';
import FormField from '../widgets/FormField.vue';
import SelectField from '../widgets/SelectField.vue';
import { changeLoop } from './commands';

const { tab, loop } = defineProps<{ tab: Tab; loop: Loop }>();

const TYPES = LOOP_DIRECTIONS.map((name, type) => [type, name[0]!.toUpperCase() + name.slice(1)] as const);
const EDGES = { start: 'Start', end: 'End' } as const;
const ENDLESS = 'Endless';

const range = computed(() => loopRange(loop));

function moveEdge(edge: 'start' | 'end', frame: number): void {
  changeLoop(tab, { range: { start: range.value.start, end: Math.min(range.value.end, tab.frames), [edge]: frame } });
}

function nudge(edge: 'start' | 'end', direction: number, { shiftKey }: KeyboardEvent): void {
  moveEdge(edge, range.value[edge] + direction * (shiftKey ? 10 : 1));
}

function setPlayCount(text: string): void {
  changeLoop(tab, { playCount: text.trim().toLowerCase() === ENDLESS.toLowerCase() ? 0 : Number(text) });
}
</script>

<template>
  <div class="fields">
    <FormField v-for="(label, edge) in EDGES" :key="edge" :label>
      <TimeField
        title="The up and down arrows move it by one frame"
        :document="tab.document"
        :frames="range[edge]"
        :apply="(frame) => moveEdge(edge, frame)"
        @keydown.up.prevent="nudge(edge, 1, $event)"
        @keydown.down.prevent="nudge(edge, -1, $event)"
      />
    </FormField>
    <FormField label="Direction">
      <SelectField
        :model-value="loop.type"
        :options="TYPES"
        @update:model-value="changeLoop(tab, { direction: LOOP_DIRECTIONS[$event] })"
      />
    </FormField>
    <FormField label="Plays">
      <TextField
        class="numeric"
        title="0 is endless"
        :value="String(loop.playCount || ENDLESS)"
        :apply="setPlayCount"
      />
    </FormField>
  </div>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: 3fr 3fr 3fr 2fr;
  gap: 6px;
}
</style>
