<script setup lang="ts">
import { computed, onBeforeUnmount, shallowRef, useTemplateRef, watch, watchEffect } from 'vue';
import { toDecibels } from '@shared/base/numbers';
import { encodingName } from '@shared/samples/format';
import { showContextMenu } from '../app/actions';
import { allLayers } from '../app/feature';
import { isDecodable } from '../app/conditions';
import { preferences } from '../app/preferences';
import type { Point } from '../app/scene';
import type { Tab } from '../app/tab';
import { usePlayback } from '../transport/playback';
import LaneHeads from './LaneHeads.vue';
import { sceneFor } from './layout';
import { magnificationOf } from './magnification';
import PlayheadLine from './PlayheadLine.vue';
import { Pointer } from './pointer';
import { readout, readoutAt } from './readout';
import { useCanvas } from './use-canvas';

const { tab } = defineProps<{ tab: Tab }>();

const canvas = useTemplateRef('canvas');
const layers = allLayers();
const playback = usePlayback();

const size = useCanvas(canvas, (context, { width }) => {
  const { palette, audio } = scene.value;
  context.fillStyle = palette.surface;
  context.fillRect(0, 0, width, audio.top);
  context.fillStyle = palette.well;
  context.fillRect(0, audio.top, width, audio.height);
  context.fillStyle = palette.line;
  context.fillRect(0, audio.top - 1, width, 1);
  for (const layer of layers) {
    context.save();
    layer.draw(context, scene.value);
    context.restore();
  }
});
const scene = computed(() => sceneFor(tab, size.value));
const pointer = new Pointer(
  () => canvas.value!,
  () => scene.value,
);
const hiddenLanes = computed(() => tab.document.format.channels - scene.value.lanes.length);

const magnification = computed(() => magnificationOf(tab));

const absence = computed(() => {
  if (!isDecodable(tab)) return tab.decoder?.error ?? `Decoding ${encodingName(tab.document.format)}…`;
  return tab.frames === 0 ? 'This file holds no audio.' : undefined;
});

// The view turns a page when the playhead leaves it, but not if the user has scrolled elsewhere.
watch(
  () => playback.position,
  (now, before) => {
    const { start, end } = tab.view;
    const isVisible = (frame: number): boolean => frame >= start && frame <= end;
    if (playback.playing && preferences().follow && isVisible(before) && !isVisible(now))
      tab.zoomTo(now - (end - start) / 50, end - start);
  },
);

const hovered = shallowRef<Point>();
watchEffect(() => (readout.value = size.value.width > 0 ? readoutAt(hovered.value, scene.value) : []));

function move(event: PointerEvent): void {
  hovered.value = { x: event.offsetX, y: event.offsetY };
  pointer.move(event);
}

onBeforeUnmount(() => {
  pointer.cancel();
  readout.value = [];
});
</script>

<template>
  <div
    class="waveform"
    role="application"
    aria-label="Waveform"
    tabindex="0"
    data-area="waveform"
    @keydown.esc="pointer.cancel() && $event.preventDefault()"
    @contextmenu.self.prevent="showContextMenu(tab.selectedIds.size > 0 ? 'marker' : 'waveform')"
  >
    <canvas
      ref="canvas"
      @pointerdown="pointer.down($event)"
      @pointermove="move"
      @pointerleave="hovered = undefined"
      @pointerup="pointer.up($event)"
      @pointercancel="pointer.cancel()"
      @dblclick="pointer.doubleClick($event)"
      @wheel.prevent="pointer.wheel($event)"
    />
    <p v-if="absence" class="absence quiet" :style="{ top: `${scene.audio.top}px` }">{{ absence }}</p>
    <LaneHeads v-else-if="size.height > 0" :tab :lanes="scene.lanes" />
    <input
      v-if="hiddenLanes > 0 && size.height > 0"
      class="lanes"
      type="range"
      aria-label="First channel shown"
      :max="hiddenLanes"
      :value="tab.firstLane"
      :style="{ top: `${scene.audio.top + 2}px`, height: `${scene.audio.height - 8}px` }"
      @input="tab.firstLane = ($event.target as HTMLInputElement).valueAsNumber"
    />
    <button v-if="magnification > 1" class="magnified quiet" title="Show its true level" @click="tab.magnification = 1">
      Magnified {{ Math.round(toDecibels(magnification)) }} dB
    </button>
    <PlayheadLine :view="scene.view" />
    <slot :scene />
  </div>
</template>

<style scoped>
.waveform {
  position: relative;
  outline: none;
  contain: strict;

  &:focus-visible::after {
    content: '';
    position: absolute;
    inset: 0;
    border: 1px solid color-mix(in srgb, var(--accent) 55%, transparent);
    pointer-events: none;
  }
}

canvas {
  display: block;
  width: 100%;
  height: 100%;
  touch-action: none;
}

.magnified {
  position: absolute;
  inset: auto 14px 4px auto;
  height: 20px;
  padding: 0 7px;
  border-color: var(--line);
  font-size: 11px;
}

.absence {
  position: absolute;
  inset: 0;
  display: grid;
  place-content: center;
  padding: 0 20%;
  text-align: center;
  pointer-events: none;
}

.lanes {
  position: absolute;
  right: 1px;
  width: 8px;
  background: none;
  appearance: none;
  writing-mode: vertical-lr;

  &::-webkit-slider-thumb {
    width: 8px;
    height: 40px;
    border: 1px solid var(--well);
    border-radius: 4px;
    background: var(--text-quiet);
    appearance: none;
  }
}
</style>
