<script setup lang="ts">
import { TIMECODE_RATE_NAMES } from '@shared/base/time';
import { usePreference } from '../app/preferences';
import { TIME_UNITS } from '../transport/time-units';
import SelectField from '../widgets/SelectField.vue';
import { THEMES } from './themes';

const RATES = TIMECODE_RATE_NAMES.map((rate) => [rate, rate] as const);
const SCALES = [
  ['mel', 'Mel, for speech and birds'],
  ['linear', 'Linear, for ultrasound'],
] as const;

const theme = usePreference('theme');
const timeUnit = usePreference('timeUnit');
const timecodeRate = usePreference('timecodeRate');
const spectrogramScale = usePreference('spectrogramScale');
const switches = [
  { label: 'Snap to markers while dragging', model: usePreference('snap') },
  { label: 'Follow the playhead', model: usePreference('follow') },
  { label: 'Show the inspector', model: usePreference('showsInspector') },
  { label: 'Show the panels', model: usePreference('showsPanels') },
];
</script>

<template>
  <label class="setting">
    Theme
    <SelectField v-model="theme" :options="THEMES" />
  </label>
  <label class="setting">
    Show times as
    <SelectField v-model="timeUnit" :options="TIME_UNITS" />
  </label>
  <label class="setting">
    Timecode rate, if a file has none
    <SelectField v-model="timecodeRate" :options="RATES" />
  </label>
  <label class="setting">
    Spectrogram scale
    <SelectField v-model="spectrogramScale" :options="SCALES" />
  </label>
  <div v-for="{ label, model } in switches" :key="label" class="setting">
    <label class="row">
      <input v-model="model.value" type="checkbox" />
      {{ label }}
    </label>
  </div>
</template>

<style scoped>
.row {
  grid-column: 2;
}
</style>
