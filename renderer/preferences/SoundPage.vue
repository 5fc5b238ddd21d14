<script setup lang="ts">
import { computed, watch } from 'vue';
import { call } from '../app/bridge';
import { usePreference } from '../app/preferences';
import { useAnswer } from '../app/use-answer';
import { usePlayback } from '../transport/playback';
import SelectField from '../widgets/SelectField.vue';

const inSeconds = (seconds: number): [number, string] => [seconds, seconds ? `${seconds} s` : 'Nothing'];
const PRE_ROLLS = [0, 0.5, 1, 2, 3, 5, 10].map(inSeconds);
const POST_ROLLS = [0.5, 1, 2, 3, 5, 10, 30].map(inSeconds);
const SILENCES = [70, 60, 55, 50, 45, 40, 35, 30].map((level) => [-level, `−${level} dBFS`] as const);

const device = usePreference('device');
const preRoll = usePreference('preRoll');
const postRoll = usePreference('postRoll');
const silenceLevel = usePreference('silenceLevel');

const devices = useAnswer(
  () => undefined,
  () => call('playback.devices', {}),
);
const outputs = computed(() =>
  ['', ...(devices.value ?? [])].map((name) => [name, name || 'The system’s default'] as const),
);
watch(device, usePlayback().stop);
</script>

<template>
  <label class="setting">
    Play through
    <SelectField v-model="device" :options="outputs" />
  </label>
  <p v-if="devices.value?.length === 0" class="callout">
    No audio output was found. Everything but playing works without one.
  </p>
  <label class="setting">
    Audition: play before a marker
    <SelectField v-model="preRoll" :options="PRE_ROLLS" />
  </label>
  <label class="setting">
    Audition: play after a point
    <SelectField v-model="postRoll" :options="POST_ROLLS" />
  </label>
  <label class="setting">
    Skip as silence what is below
    <SelectField v-model="silenceLevel" :options="SILENCES" />
  </label>
</template>
