<script setup lang="ts">
/** What goes to the speakers, at the monitor's volume. */
import { computed, shallowRef, watch } from 'vue';
import { toDecibels } from '@shared/base/numbers';
import { showLevel } from '../app/level-display';
import MeterBar from './MeterBar.vue';
import { usePlayback } from './playback';
import { useMeter } from './use-meter';

const playback = usePlayback();
const shown = useMeter(() => playback.levels?.output);
/** The highest peak since playing began, or since the way of listening last changed. */
const highest = shallowRef(0);
const isClipped = computed(() => highest.value > 1);

watch(
  () => playback.levels,
  (levels) => (highest.value = Math.max(highest.value, ...(levels?.output ?? []))),
);
watch(
  () => playback.monitor,
  (monitor) => monitor && (highest.value = 0),
);
</script>

<template>
  <div class="row">
    <div class="bars">
      <MeterBar label="Left output in dBFS" :decibels="shown[0]" />
      <MeterBar label="Right output in dBFS" :decibels="shown[1]" />
    </div>
    <span
      v-if="isClipped"
      class="peak clipped"
      role="status"
      :title="`The output was ${toDecibels(highest).toFixed(1)} dB over. Turn the volume down; the file is not changed.`"
    >
      Clip
    </span>
    <span v-else class="peak numeric quiet" title="Highest level, in dBFS">{{ showLevel(toDecibels(highest)) }}</span>
  </div>
</template>

<style scoped>
.bars {
  display: grid;
  gap: 1px;
  width: clamp(56px, 8vw, 170px);
}

.peak {
  width: 36px;
  font-size: 11.5px;
  text-align: right;
}

.clipped {
  border-radius: 4px;
  background: var(--danger);
  color: var(--well);
  font-weight: 600;
  text-align: center;
}
</style>
