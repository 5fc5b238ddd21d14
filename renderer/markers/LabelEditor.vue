<script setup lang="ts">
/** The field that lies over a flag or bar while its label is typed. It stays in view if playing scrolls on. */
import { computed } from 'vue';
import { clamp } from '@shared/base/numbers';
import { focusArea } from '../app/focus';
import type { Scene } from '../app/scene';
import TextField from '../controls/TextField.vue';
import { namingKey, setLabel } from './commands';
import { markerBoxes } from './marker-boxes';

const { scene } = defineProps<{ scene: Scene }>();

const WIDTH = 200;
const marker = computed(() =>
  scene.tab.renaming === undefined ? undefined : scene.document.markers.find(({ id }) => id === scene.tab.renaming),
);
const place = computed(() => {
  const top = markerBoxes(scene).find((box) => box.marker === marker.value)?.top ?? scene.flags.top;
  const left = clamp(scene.view.xOf(marker.value!.position), 0, scene.view.width - WIDTH);
  return { left: `${left}px`, top: `${top - 2}px`, width: `${WIDTH}px` };
});

function apply(label: string): void {
  const named = marker.value!;
  setLabel(scene.tab, named, label, named.label === '' ? namingKey(named.id) : undefined);
}

function finish(how: 'key' | 'blur', id: number): void {
  const { tab } = scene;
  if (how === 'key') focusArea('waveform');
  if (tab.renaming === id) tab.renaming = undefined;
}
</script>

<template>
  <TextField
    v-for="{ id, label } in marker ? [marker] : []"
    :key="id"
    class="editor"
    aria-label="Marker label"
    placeholder="Label"
    focused
    :style="place"
    :value="label"
    :apply
    @done="finish($event, id)"
  />
</template>

<style scoped>
.editor.editor {
  position: absolute;
  height: 22px;
  border-radius: 4px;
  font-size: 12px;
}
</style>
