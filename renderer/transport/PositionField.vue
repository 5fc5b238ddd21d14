<script setup lang="ts">
/** On its own, so that only this is redrawn for each picture while playing. */
import { focusArea } from '../app/focus';
import type { Tab } from '../app/tab';
import { showPosition } from '../app/time-display';
import TimeField from '../controls/TimeField.vue';
import { goTo } from './commands';
import { usePlayback } from './playback';

defineProps<{ tab: Tab }>();
const playback = usePlayback();
</script>

<template>
  <span v-if="playback.playing" class="position numeric" role="timer" aria-label="Playhead">
    {{ showPosition(playback.position, tab.document) }}
  </span>
  <TimeField
    v-else
    class="position"
    aria-label="Cursor"
    :frames="tab.cursor"
    :document="tab.document"
    :apply="(frame) => goTo(tab, frame)"
    @done="$event === 'key' && focusArea('waveform')"
  />
</template>

<style scoped>
.position.position {
  flex: none;
  width: 136px;
  height: 30px;
  padding: 0;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--well);
  font-size: 17px;
  font-weight: 550;
  line-height: 28px;
  text-align: center;
  contain: strict;
}
</style>
