<script setup lang="ts">
import { computed } from 'vue';
import { clamp } from '@shared/base/numbers';
import { FLOOR_DB } from './use-meter';

const { decibels = FLOOR_DB } = defineProps<{ label: string; decibels?: number }>();
const shown = computed(() => clamp(decibels, FLOOR_DB, 0));
</script>

<template>
  <div
    class="bar"
    role="meter"
    :aria-label="label"
    :aria-valuemin="FLOOR_DB"
    :aria-valuemax="0"
    :aria-valuenow="Math.round(shown)"
  >
    <div :style="{ transform: `scaleX(${shown / FLOOR_DB})` }" />
  </div>
</template>

<style scoped>
.bar {
  height: 6px;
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
</style>
