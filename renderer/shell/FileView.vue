<script setup lang="ts">
import { computed, onMounted, shallowRef, useTemplateRef } from 'vue';
import { INSPECTOR_WIDTHS, type Preferences } from '@shared/ipc/settings';
import { runAction } from '../app/actions';
import { focusArea } from '../app/focus';
import { preferences, usePreferences } from '../app/preferences';
import type { Tab } from '../app/tab';
import InspectorPane from '../inspector/InspectorPane.vue';
import LabelEditor from '../markers/LabelEditor.vue';
import TransportBar from '../transport/TransportBar.vue';
import OverviewStrip from '../waveform/OverviewStrip.vue';
import WaveformView from '../waveform/WaveformView.vue';
import PaneDivider from '../widgets/PaneDivider.vue';
import PanelArea from './PanelArea.vue';

defineProps<{ tab: Tab }>();

const body = useTemplateRef('body');
/** A size is stored when its drag ends. */
const dragged = shallowRef<Partial<Preferences>>({});
const layout = computed(() => ({ ...preferences(), ...dragged.value }));
const tracks = computed(() => {
  const { panelShare, inspectorWidth, showsPanels, showsInspector } = layout.value;
  const panels = showsPanels ? `minmax(0, ${panelShare * 100}fr)` : 'auto';
  return {
    gridTemplateRows: `minmax(0, ${100 - panelShare * 100}fr) auto ${panels}`,
    gridTemplateColumns: `minmax(0, 1fr) auto ${showsInspector ? `min(${inspectorWidth}px, 40%)` : 0}`,
  };
});

function shareAt({ clientY }: PointerEvent): number {
  const { bottom, height } = body.value!.getBoundingClientRect();
  return (bottom - clientY) / height;
}

const widthAt = ({ clientX }: PointerEvent): number => Math.round(innerWidth - clientX);

function settle(change: Partial<Preferences>): void {
  void usePreferences().set(change);
  dragged.value = {};
}

onMounted(() => focusArea('waveform'));
</script>

<template>
  <TransportBar :tab />
  <OverviewStrip :tab />
  <div ref="body" class="body" :class="{ wide: layout.showsPanels && tab.panel !== 'markers' }" :style="tracks">
    <WaveformView v-slot="{ scene }" :tab>
      <LabelEditor :scene />
    </WaveformView>
    <PaneDivider
      v-if="layout.showsPanels"
      class="below"
      label="Height of the panels"
      :size="layout.panelShare"
      :least="0.15"
      :most="0.7"
      :step="0.05"
      :size-at="shareAt"
      @drag="dragged = { panelShare: $event }"
      @settle="settle({ panelShare: $event })"
      @hide="runAction('view.panels')"
    />
    <PanelArea class="below panels" :tab />
    <template v-if="layout.showsInspector">
      <PaneDivider
        class="beside"
        vertical
        label="Width of the inspector"
        v-bind="INSPECTOR_WIDTHS"
        :size="layout.inspectorWidth"
        :step="20"
        :size-at="widthAt"
        @drag="dragged = { inspectorWidth: $event }"
        @settle="settle({ inspectorWidth: $event })"
        @hide="runAction('view.inspector')"
      />
      <InspectorPane class="beside inspector" :tab />
    </template>
  </div>
</template>

<style scoped>
.body {
  display: grid;
  flex: 1;
  min-height: 0;
}

.body > .below {
  grid-area: 2 / 1;

  &.panels {
    grid-row: 3;
  }
}

.body > .beside {
  grid-area: 1 / 2 / 4;

  &.inspector {
    grid-column: 3;
  }
}

/* Panels that are not about one marker need the width more than the inspector needs the height. */
.body.wide > .below {
  grid-column: 1 / 4;
}

.body.wide > .beside {
  grid-row: 1;
}
</style>
