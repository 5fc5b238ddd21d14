<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { hasSound } from '../app/conditions';
import { palette } from '../app/palette';
import type { Tab } from '../app/tab';
import { Viewport } from '../app/viewport';
import { VisiblePeaks } from './draw-peaks';
import PlayheadLine from './PlayheadLine.vue';
import { Raster } from './raster';
import { useCanvas } from './use-canvas';

const { tab } = defineProps<{ tab: Tab }>();

const canvas = useTemplateRef('canvas');
const size = useCanvas(canvas, (context, { width, height }) => {
  const colours = palette();
  const { format, markers } = tab.document;
  const raster = new Raster(context, whole.value, { top: 0, height }, colours.well);
  const channels = Array.from({ length: format.channels }, (_, channel) => channel);
  if (hasSound(tab)) new VisiblePeaks(tab, whole.value).paintColumns(raster, { top: 4, height: height - 7 }, channels);
  raster.show();
  context.fillStyle = colours.well;
  context.globalAlpha = 0.35;
  context.fillRect(0, 0, width, height);
  context.globalAlpha = 1;
  let lastPoint = -Infinity;
  let lastRegionEnd = -Infinity;
  for (const { position, length } of markers) {
    const left = whole.value.lineAt(position);
    const right = whole.value.lineAt(position + length);
    if (length > 0 ? right <= lastRegionEnd : left < lastPoint + 3) continue;
    context.fillStyle = length > 0 ? colours.region : colours.marker;
    if (length > 0) context.fillRect(left, height - 3, Math.max(1, (lastRegionEnd = right) - left - 1), 3);
    else context.fillRect((lastPoint = left), 0, 2, 5);
  }
});

const whole = computed(() => new Viewport({ start: 0, end: tab.extent }, size.value.width, size.value.density));
const lens = computed(() => {
  const left = whole.value.xOf(tab.view.start);
  return { left: `${left}px`, width: `${whole.value.xOf(tab.view.end) - left}px` };
});

/** How far into the visible part the pointer took hold. */
let grasp = 0;

function scroll(event: PointerEvent): void {
  if (canvas.value!.hasPointerCapture(event.pointerId))
    tab.zoomTo(whole.value.frameAt(event.offsetX) - grasp, tab.view.end - tab.view.start);
}

function press(event: PointerEvent): void {
  const { start, end } = tab.view;
  const frame = whole.value.frameAt(event.offsetX);
  grasp = frame >= start && frame <= end ? frame - start : (end - start) / 2;
  canvas.value!.setPointerCapture(event.pointerId);
  scroll(event);
}
</script>

<template>
  <div class="overview" role="img" aria-label="Overview of the whole file">
    <canvas ref="canvas" @pointerdown="press" @pointermove="scroll" @dblclick="tab.zoomTo(0, Infinity)" />
    <div v-if="tab.view.end - tab.view.start < tab.extent" class="lens" :style="lens" />
    <PlayheadLine :view="whole" />
  </div>
</template>

<style scoped>
.overview {
  position: relative;
  flex: none;
  height: clamp(32px, 5.5vh, 52px);
  border-block: 1px solid var(--line);
  contain: strict;
}

canvas {
  display: block;
  width: 100%;
  height: 100%;
  cursor: grab;
  touch-action: none;
}

.lens {
  position: absolute;
  inset-block: 0;
  min-width: 4px;
  border: 1.5px solid var(--accent);
  border-radius: 3px;
  background: var(--selection);
  pointer-events: none;
}
</style>
