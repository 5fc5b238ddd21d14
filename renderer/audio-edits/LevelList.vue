<script setup lang="ts">
/** Measured levels, and with a `gain`, what they will become. */
import { computed } from 'vue';
import { LEVEL_NAMES, type Levels } from '@shared/model/levels';
import type { Format } from '@shared/samples/format';
import { showLevel } from '../app/level-display';

const { levels, gain, format } = defineProps<{
  levels: Levels | undefined;
  progress: number;
  shown: readonly (keyof Levels)[];
  format: Format;
  gain?: number;
}>();

const excess = computed(() =>
  gain === undefined || format.encoding === 'float' ? 0 : (levels?.peak ?? -Infinity) + gain,
);

function figure(key: keyof Levels, by = 0): string {
  const level = levels?.[key];
  if (level === undefined) return levels ? 'None' : '…';
  return `${key === 'range' ? level.toFixed(1) : showLevel(level + by)} ${LEVEL_NAMES[key].unit}`;
}
</script>

<template>
  <div class="levels">
    <dl class="numeric selectable" aria-live="polite" :aria-busy="!levels">
      <div v-for="key in shown" :key class="row">
        <dt class="quiet spacer">{{ LEVEL_NAMES[key].name }}</dt>
        <dd v-if="gain === undefined || levels?.[key] === undefined">{{ figure(key) }}</dd>
        <dd v-else>
          <span class="quiet">{{ figure(key) }} →</span>
          {{ figure(key, gain) }}
        </dd>
      </div>
    </dl>
    <progress v-if="!levels" :value="progress" aria-label="Measuring" />
  </div>
  <p v-if="excess >= 0.05" class="callout" role="alert">
    The loudest samples will clip, by {{ excess.toFixed(1) }} dB.
  </p>
</template>

<style scoped>
.levels {
  position: relative;
  padding: 5px 12px;
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--well);
}

.row {
  height: 24px;
}

dd {
  font-weight: 500;
}

progress {
  position: absolute;
  inset: auto 0 0;
  width: 100%;
  height: 3px;
  border-radius: 0;
}
</style>
