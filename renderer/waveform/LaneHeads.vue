<script setup lang="ts">
/** Each lane's name, solo, mute and meter. The buttons are one stop for Tab, and the arrows move among them. */
import { computed, shallowRef, useTemplateRef } from 'vue';
import { printable } from '@shared/base/wording';
import { withKeyOf } from '../app/actions';
import type { Scene } from '../app/scene';
import { toggleChannel } from '../transport/listening';
import MeterBar from '../transport/MeterBar.vue';
import { usePlayback } from '../transport/playback';
import { useMeter } from '../transport/use-meter';
import { laneNames } from './lane-names';

const { tab, lanes } = defineProps<Pick<Scene, 'tab' | 'lanes'>>();

const SWITCHES = [
  { set: 'soloed', verb: 'Solo' },
  { set: 'muted', verb: 'Mute' },
] as const;
const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -2, ArrowDown: 2 };

const heads = useTemplateRef('heads');
const playback = usePlayback();
const levels = useMeter(() => playback.levels?.channels);
const names = computed(() => laneNames(tab.document).map((name) => printable(name, 60)));
const hasSeveral = computed(() => names.value.length > 1);
const tips = computed(() =>
  names.value
    .slice(0, 9)
    .map((_, channel) => SWITCHES.map(({ set, verb }) => withKeyOf(verb, `play.${set}.${channel + 1}`))),
);
const stop = shallowRef(0);

/** Past the lanes on show, the lanes scroll under the focus. */
function move(event: KeyboardEvent, from: number): void {
  const step = STEPS[event.key];
  if (step === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  const next = heads.value!.querySelectorAll('button')[from + step];
  if (next) next.focus();
  else tab.firstLane = lanes[0]!.channel + Math.sign(step);
}
</script>

<template>
  <div ref="heads" :role="hasSeveral ? 'toolbar' : 'group'" aria-label="Channels">
    <div
      v-for="({ channel, top, height }, lane) in lanes"
      :key="lane"
      class="head"
      :style="{ top: `${top + Math.min(5, Math.ceil((height - 16) / 2))}px` }"
    >
      <button
        v-for="({ set, verb }, nth) in hasSeveral ? SWITCHES : []"
        :key="set"
        type="button"
        :class="set"
        :aria-label="`${verb} ${names[channel]}`"
        :title="tips[channel]?.[nth] ?? verb"
        :aria-pressed="tab[set].has(channel)"
        :tabindex="2 * lane + nth === Math.min(stop, 2 * lanes.length - 1) ? 0 : -1"
        @focus="stop = 2 * lane + nth"
        @keydown="move($event, 2 * lane + nth)"
        @mousedown.prevent
        @click="toggleChannel(tab, set, channel)"
      >
        {{ verb[0] }}
      </button>
      <span class="name ellipsis">{{ names[channel] }}</span>
      <MeterBar v-if="playback.playing" :label="`${names[channel]} in dBFS`" :decibels="levels[channel]" />
    </div>
  </div>
</template>

<style scoped>
.head {
  position: absolute;
  left: 4px;
  display: flex;
  align-items: center;
  height: 16px;
  border-radius: 4px;
  background: color-mix(in srgb, var(--well) 90%, transparent);
  color: var(--text-quiet);
  font-size: 11px;
  font-weight: 500;
  pointer-events: none;
}

.name {
  max-width: 180px;
  padding: 0 5px;
}

.head button {
  width: 17px;
  height: 16px;
  padding: 0;
  border: 0;
  border-radius: 4px;
  background: none;
  font-size: 10px;
  font-weight: 650;
  pointer-events: auto;

  &[aria-pressed='true'] {
    background: var(--accent);
    color: var(--on-accent);
  }

  &.muted[aria-pressed='true'] {
    background: var(--warning);
  }
}

[role='meter'] {
  width: 44px;
  margin-right: 5px;
}
</style>
