<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import { grouped } from '@shared/base/wording';
import { loopDirection } from '@shared/document/edits/loops';
import type { LoopPoints } from '@shared/dsp/analysis/loop-points';
import { call } from '../app/bridge';
import type { Tab } from '../app/tab';
import { useAnswer } from '../app/use-answer';
import { audibleRange, changeLoop, currentLoop } from './commands';

const { tab } = defineProps<{ tab: Tab }>();

const audio = computed(() => tab.document.audio);
const direction = computed(() => loopDirection(currentLoop(tab)!));
/** The range that was searched around. Trying a suggestion leaves it, so that the list holds still for comparing. */
const searched = shallowRef(audibleRange(tab));
const search = useAnswer(
  () => ({ audio: audio.value, loop: searched.value, direction: direction.value }),
  async ({ loop, direction }) =>
    loop && { loop, ...(await call('loops.advise', { handle: tab.handle, loop, direction })) },
);
const advice = computed(() => search.value);

function isInUse({ start, end }: Pick<LoopPoints, 'start' | 'end'>): boolean {
  const range = audibleRange(tab);
  return range?.start === start && range.end === end;
}

watch(
  () => [currentLoop(tab), audio.value] as const,
  ([, now], [, before]) => {
    const isListed = advice.value?.suggestions.some(isInUse) || (searched.value && isInUse(searched.value));
    if (now !== before || !isListed) searched.value = audibleRange(tab);
  },
);

const match = computed(() => advice.value?.suggestions.find(isInUse)?.match ?? advice.value?.match);
const percent = (fraction: number): string => `${(fraction * 100).toFixed(1)}%`;
const signed = (frames: number): string =>
  frames === 0 ? '0' : `${frames > 0 ? '+' : '−'}${grouped(Math.abs(frames))}`;
</script>

<template>
  <section aria-label="Suggested loop points" :aria-busy="search.isBusy">
    <div class="row">
      <h2 class="spacer">Suggested points</h2>
      <span v-if="match !== undefined" class="quiet numeric" role="status">Now {{ percent(match) }}</span>
    </div>
    <template v-if="advice?.suggestions.length">
      <div class="line quiet titles" aria-hidden="true">
        <span>Match</span>
        <span>Start</span>
        <span>End</span>
      </div>
      <button
        v-for="({ start, end, match: rating }, rank) in advice.suggestions"
        :key="rank"
        type="button"
        class="line plain numeric"
        title="The ends move by this many frames"
        :aria-pressed="isInUse({ start, end })"
        @click="search.isBusy || changeLoop(tab, { range: { start, end } })"
      >
        <span>{{ percent(rating) }}</span>
        <span>
          <span class="visually-hidden">match, start</span>
          {{ signed(start - advice.loop.start) }}
        </span>
        <span>
          <span class="visually-hidden">end</span>
          {{ signed(end - advice.loop.end) }}
        </span>
      </button>
    </template>
    <p v-else class="quiet">{{ search.isBusy ? 'Searching…' : 'No better points lie near these ends.' }}</p>
  </section>
</template>

<style scoped>
section {
  position: relative;
  padding: 8px 6px;
  overflow: auto;
}

.row,
p {
  padding: 0 7px 4px;
  white-space: nowrap;
}

p {
  white-space: normal;
}

.line {
  display: grid;
  grid-template-columns: 46px 1fr 1fr;
  gap: 0;
  width: 100%;
  height: 23px;
  font-weight: 400;
  text-align: right;
}

.titles {
  height: auto;
  padding: 0 8px 2px;
  font-size: 11.5px;
}

[aria-busy='true'] button {
  opacity: 0.6;
}
</style>
