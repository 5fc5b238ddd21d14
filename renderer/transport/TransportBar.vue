<script setup lang="ts">
import { ChartNoAxesGantt, Magnet, MoveHorizontal, Play, Repeat, SkipBack, Square, ZoomIn, ZoomOut } from '@lucide/vue';
import { computed } from 'vue';
import { runAction, withKeyOf } from '../app/actions';
import { focusArea } from '../app/focus';
import { preferences, usePreferences } from '../app/preferences';
import type { Tab } from '../app/tab';
import ActionButton from '../controls/ActionButton.vue';
import TimeField from '../controls/TimeField.vue';
import IconButton from '../widgets/IconButton.vue';
import SelectField from '../widgets/SelectField.vue';
import ListeningControls from './ListeningControls.vue';
import { usePlayback } from './playback';
import PositionField from './PositionField.vue';
import { TIME_UNITS } from './time-units';

const { tab } = defineProps<{ tab: Tab }>();
const playback = usePlayback();

const selectionFields = computed(() => {
  const { start, end } = tab.selectionOrCursor;
  return [
    {
      name: 'Start',
      kind: 'position',
      frames: start,
      apply: (frame: number) => tab.selectRange(frame, Math.max(frame, end)),
    },
    { name: 'End', kind: 'position', frames: end, apply: (frame: number) => tab.selectRange(start, frame) },
    {
      name: 'Length',
      kind: 'length',
      frames: end - start,
      apply: (frames: number) => tab.selectRange(start, start + frames),
    },
  ] as const;
});
</script>

<template>
  <div class="transport" role="group" aria-label="Transport">
    <div class="group">
      <ActionButton action="play.start" :icon="SkipBack" />
      <IconButton
        class="play"
        :icon="playback.playing ? Square : Play"
        :label="playback.playing ? 'Stop' : 'Play'"
        :tip="withKeyOf('Play or stop', 'play.toggle')"
        :disabled="tab.frames === 0"
        @click="runAction('play.toggle')"
      />
      <ActionButton action="play.loop" :icon="Repeat" />
    </div>
    <PositionField :tab />
    <div class="group selection" :class="{ quiet: !tab.selection }">
      <label v-for="{ name, ...field } in selectionFields" :key="name">
        <span class="quiet">{{ name }}</span>
        <TimeField
          v-bind="field"
          :document="tab.document"
          :aria-label="`Selection ${name.toLowerCase()}`"
          @done="$event === 'key' && focusArea('waveform')"
        />
      </label>
    </div>
    <SelectField
      class="unit"
      aria-label="Time unit"
      :options="TIME_UNITS"
      :model-value="preferences().timeUnit"
      @update:model-value="usePreferences().set({ timeUnit: $event })"
    />
    <span class="spacer" />
    <div class="group">
      <ActionButton action="view.spectrogram" :icon="ChartNoAxesGantt" />
      <ActionButton action="view.snap" :icon="Magnet" />
      <ActionButton class="spare" action="view.zoomOut" :icon="ZoomOut" />
      <ActionButton class="spare" action="view.zoomIn" :icon="ZoomIn" />
      <ActionButton action="view.zoomAll" :icon="MoveHorizontal" />
    </div>
    <ListeningControls :tab />
  </div>
</template>

<style scoped>
.transport {
  display: flex;
  flex: none;
  align-items: center;
  gap: clamp(6px, 1.1vw, 16px);
  height: 48px;
  padding: 0 14px 0 10px;
}

.group {
  display: flex;
  align-items: center;
  gap: 3px;
}

.group button.play {
  width: 32px;
  height: 32px;
  border-radius: 50%;
  background-color: var(--accent);
  color: var(--on-accent);
  outline-offset: 2px;
}

.play :deep(svg.lucide) {
  width: 13px;
  fill: currentcolor;
}

.selection label {
  display: grid;

  span {
    padding-left: 6px;
    font-size: 10.5px;
    line-height: 12px;
  }

  input {
    width: 92px;
    height: 20px;
    padding: 0 5px;
    border-radius: 4px;

    &:not(:hover, :focus) {
      border-color: transparent;
      background: none;
    }
  }
}

.unit {
  flex: none;
}

/* The View menu has it too. */
@media (width < 1000px) {
  .unit {
    display: none;
  }
}

@media (width < 1140px) {
  .group .spare {
    display: none;
  }
}
</style>
