<script setup lang="ts">
/** The sound at the loop's two ends, one laid over the other. What is heard is solid; what lies outside the loop is faint. */
import { computed, shallowRef, useTemplateRef } from 'vue';
import { loopDirection, loopRange } from '@shared/document/edits/loops';
import { largestMagnitude } from '@shared/base/numbers';
import type { Loop } from '@shared/model/document';
import { channelNames } from '@shared/samples/format';
import { call } from '../app/bridge';
import { palette } from '../app/palette';
import type { Tab } from '../app/tab';
import { useAnswer } from '../app/use-answer';
import { useCanvas } from '../waveform/use-canvas';
import SelectField from '../widgets/SelectField.vue';

const { tab, loop } = defineProps<{ tab: Tab; loop: Loop }>();

const REACHES = [32, 128, 512, 2048].map((frames) => [frames, `±${frames} frames`] as const);
const MARGIN = 8;

const reach = shallowRef<number>(128);
const channel = shallowRef(0);
const channels = computed(() => [...channelNames(tab.document.format).entries()]);
const seam = useAnswer(
  () => ({ audio: tab.document.audio, input: { loop: loopRange(loop), channel: channel.value, reach: reach.value } }),
  ({ input }) => call('loops.seam', { handle: tab.handle, ...input }),
);

useCanvas(useTemplateRef('canvas'), (context, { width, height }) => {
  const colours = palette();
  context.fillStyle = colours.well;
  context.fillRect(0, 0, width, height);
  context.fillStyle = colours.line;
  context.fillRect(0, Math.floor(height / 2), width, 1);
  context.fillStyle = colours['line-strong'];
  context.fillRect(Math.floor(width / 2), 0, 1, height);
  if (!seam.value) return;
  const { atStart, atEnd } = seam.value;
  const { length } = atStart;
  const scale = (height / 2 - MARGIN) / (Math.max(largestMagnitude(atStart), largestMagnitude(atEnd)) || 1);
  const trace = (samples: Float64Array, from: number, to: number, colour: string, isHeard: boolean): void => {
    context.beginPath();
    for (let index = from; index < to; index++) {
      context.lineTo(((index + 0.5) / length) * width, height / 2 - samples[index]! * scale);
    }
    Object.assign(context, {
      strokeStyle: colour,
      lineWidth: isHeard ? 1.6 : 1,
      globalAlpha: isHeard ? 1 : 0.5,
      lineJoin: 'round',
    });
    context.stroke();
  };
  trace(atStart, 0, length / 2 + 1, colours.loop, false);
  trace(atEnd, length / 2 - 1, length, colours.marker, false);
  trace(atEnd, 0, length / 2, colours.marker, true);
  trace(atStart, length / 2, length, colours.loop, true);
});
</script>

<template>
  <figure>
    <canvas
      ref="canvas"
      role="img"
      aria-label="The seam: the sound at the loop's end laid over the sound at its start"
    />
    <figcaption class="row">
      <span class="end">End</span>
      <span class="start">Start</span>
      <span v-if="loopDirection(loop) === 'alternating'" class="quiet ellipsis">It turns at each end</span>
      <span class="spacer" />
      <SelectField v-if="channels.length > 1" v-model="channel" aria-label="Channel of the seam" :options="channels" />
      <SelectField v-model="reach" aria-label="Width of the seam" :options="REACHES" />
    </figcaption>
  </figure>
</template>

<style scoped>
figure {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
  min-height: 58px;
  margin: 0;
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--well);
}

canvas {
  width: 100%;
  height: 100%;
  contain: strict;
}

figcaption {
  padding: 0 4px 2px 9px;
  font-size: 11.5px;

  select {
    height: 20px;
    border: 0;
    color: var(--text-quiet);
  }
}

.end,
.start {
  white-space: nowrap;

  &::before {
    content: '';
    display: inline-block;
    width: 10px;
    margin: 0 5px 3px 0;
    border-top: 2px solid var(--loop);
  }
}

.end::before {
  border-color: var(--marker);
}
</style>
