<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import { clamp, toDecibels } from '@shared/base/numbers';
import { usePlayback } from './playback';

const { channels } = defineProps<{ channels: number }>();

const FLOOR_DB = -60;
const FALL_DB_PER_REPORT = 1.2;
const MOST_BARS = 8;

const playback = usePlayback();
const bars = computed(() => Math.min(channels, MOST_BARS));
const shown = shallowRef<number[]>([]);
/** The highest level since playing began. */
const highest = shallowRef(-Infinity);

watch(
  () => playback.levels,
  (levels) => {
    if (shown.value.length === 0 && levels.length > 0) highest.value = -Infinity;
    const next: number[] = [];
    levels.forEach((level, channel) => {
      // With more channels than bars, neighbours share one.
      const bar = Math.floor((channel * bars.value) / levels.length);
      next[bar] = Math.max(toDecibels(level), next[bar] ?? (shown.value[bar] ?? FLOOR_DB) - FALL_DB_PER_REPORT);
    });
    shown.value = next;
    highest.value = Math.max(highest.value, ...levels.map(toDecibels));
  },
);

const emptyShare = (bar: number): number => clamp((shown.value[bar] ?? FLOOR_DB) / FLOOR_DB, 0, 1);
</script>

<template>
  <div class="row">
    <div
      class="meter"
      role="meter"
      aria-label="Level in dBFS"
      :aria-valuemin="FLOOR_DB"
      :aria-valuemax="0"
      :aria-valuenow="Math.round(clamp(Math.max(...shown), FLOOR_DB, 0))"
    >
      <div v-for="bar in bars" :key="bar" class="bar">
        <div :style="{ transform: `scaleX(${emptyShare(bar - 1)})` }" />
      </div>
    </div>
    <span class="peak numeric" :class="highest > -0.01 ? 'danger' : 'quiet'" title="Highest level, in dBFS">
      {{ highest > -100 ? highest.toFixed(1).replace('-', '−') : '−∞' }}
    </span>
  </div>
</template>

<style scoped>
.meter {
  display: flex;
  flex-direction: column;
  justify-content: center;
  gap: 1px;
  width: clamp(70px, 11vw, 170px);
  height: 24px;
}

.bar {
  flex: 0 1 6px;
  overflow: hidden;
  border-radius: 2px;
  background: linear-gradient(to right, var(--loop) 78%, var(--marker) 82% 94%, var(--playhead) 96%) 1px 0 /
    calc(100% - 2px) no-repeat;

  > div {
    height: 100%;
    background: var(--line);
    transform-origin: right;
  }
}

.peak {
  width: 34px;
  font-size: 11.5px;
  text-align: right;
}
</style>
