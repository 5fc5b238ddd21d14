<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import { clamp } from '@shared/base/numbers';
import { preferences, usePreferences } from '../app/preferences';
import type { Tab } from '../app/tab';
import InspectorPane from '../inspector/InspectorPane.vue';
import LabelEditor from '../markers/LabelEditor.vue';
import TransportBar from '../transport/TransportBar.vue';
import OverviewStrip from '../waveform/OverviewStrip.vue';
import WaveformView from '../waveform/WaveformView.vue';
import PanelArea from './PanelArea.vue';

defineProps<{ tab: Tab }>();

const body = useTemplateRef('body');
const dragged = ref<number>();
const share = computed(() => dragged.value ?? preferences().panelShare);
const bounded = (value: number): number => clamp(value, 0.15, 0.7);

function drag(event: PointerEvent): void {
  if (!(event.target as Element).hasPointerCapture(event.pointerId)) return;
  const { bottom, height } = body.value!.getBoundingClientRect();
  dragged.value = bounded((bottom - event.clientY) / height);
}

function settle(by = 0): void {
  void usePreferences().set({ panelShare: bounded(share.value + by) });
  dragged.value = undefined;
}
</script>

<template>
  <TransportBar :tab />
  <OverviewStrip :tab />
  <div
    ref="body"
    class="body"
    :class="{ wide: tab.panel !== 'markers' }"
    :style="{ gridTemplateRows: `minmax(0, ${100 - share * 100}fr) 1px minmax(0, ${share * 100}fr)` }"
  >
    <WaveformView v-slot="{ scene }" :tab>
      <LabelEditor :scene />
    </WaveformView>
    <div
      class="divider"
      role="separator"
      tabindex="0"
      aria-label="Height of the panels"
      :aria-valuenow="Math.round(share * 100)"
      @pointerdown="($event.target as Element).setPointerCapture($event.pointerId)"
      @pointermove="drag"
      @lostpointercapture="settle()"
      @keydown.up.prevent="settle(0.05)"
      @keydown.down.prevent="settle(-0.05)"
    />
    <PanelArea :tab />
    <InspectorPane class="inspector" :tab />
  </div>
</template>

<style scoped>
.body {
  display: grid;
  flex: 1;
  grid-template-columns: minmax(0, 1fr) clamp(256px, 23vw, 340px);
  min-height: 0;
}

.body > * {
  grid-column: 1;
}

.body > .inspector {
  grid-area: 1 / 2 / 4;
}

/* Panels that are not about one marker need the width more than the inspector needs the height. */
.wide > :not(:first-child) {
  grid-column: 1 / 3;
}

.body.wide > .inspector {
  grid-area: 1 / 2;
}

.divider {
  position: relative;
  z-index: 2;
  background: var(--line);
  cursor: row-resize;

  &::after {
    content: '';
    position: absolute;
    inset: -3px 0;
  }

  &:hover {
    background: var(--accent);
  }
}
</style>
