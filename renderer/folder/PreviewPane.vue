<script setup lang="ts">
/** The row in focus, to see and to hear. What is playing goes on into the next row. */
import { Play, Square, SquareArrowOutUpRight } from '@lucide/vue';
import { computed, onBeforeUnmount, watch } from 'vue';
import { runAction, withKeyOf } from '../app/actions';
import { call } from '../app/bridge';
import { hasSound } from '../app/conditions';
import { decodeIfNeeded } from '../app/decoding';
import { useAnswer } from '../app/use-answer';
import ActionButton from '../controls/ActionButton.vue';
import { playOrStop } from '../transport/commands';
import LevelMeter from '../transport/LevelMeter.vue';
import { usePlayback } from '../transport/playback';
import PositionField from '../transport/PositionField.vue';
import WaveformView from '../waveform/WaveformView.vue';
import IconButton from '../widgets/IconButton.vue';
import type { FolderTab } from './folder-tab';
import { openEntry } from './opening';
import { PreviewTab } from './preview-tab';

const { folder } = defineProps<{ folder: FolderTab }>();
const { preview } = folder;
const playback = usePlayback();

/** Rows that are passed over faster than this are never opened. */
const PAUSE_MS = 70;

const wanted = computed(() => (folder.work.value === 'writing' ? undefined : folder.focused?.saved));
let isMounted = true;

async function show(file: typeof wanted.value): Promise<void> {
  if (file?.document) await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  if (file !== wanted.value || !isMounted) return;
  let opened;
  try {
    if (file?.document) opened = await call('folder.preview', { token: folder.token, name: file.name });
    else await call('folder.endPreview', {});
  } finally {
    const wasPlaying = playback.playing !== undefined;
    preview.value = isMounted && opened ? new PreviewTab(opened) : undefined;
    if (preview.value) void decodeIfNeeded(preview.value);
    if (wasPlaying && preview.value && hasSound(preview.value)) void playOrStop(preview.value);
  }
}

const shown = useAnswer(() => wanted.value, show, { showsError: true });
const absence = computed(() => (folder.work.value === 'writing' ? undefined : (shown.error ?? wanted.value?.error)));

// A double click on a marker would rename it, which takes the file's own tab.
watch(
  () => preview.value?.renaming,
  (marker) => marker !== undefined && openEntry(folder, folder.focused!, { marker, position: preview.value!.cursor }),
);
onBeforeUnmount(() => {
  isMounted = false;
  preview.value = undefined;
  void call('folder.endPreview', {});
});
</script>

<template>
  <section aria-label="The file in focus">
    <div class="row bar">
      <IconButton
        class="play"
        :icon="playback.playing ? Square : Play"
        :label="playback.playing ? 'Stop' : 'Play'"
        :tip="withKeyOf('Play or stop', 'play.toggle')"
        :disabled="!preview?.frames"
        @click="runAction('play.toggle')"
      />
      <PositionField v-if="preview" :tab="preview" />
      <h2 class="ellipsis spacer">{{ preview?.place.name ?? wanted?.name }}</h2>
      <LevelMeter v-if="preview" />
      <ActionButton class="plain" action="folder.openFile" :icon="SquareArrowOutUpRight" text="Open" />
    </div>
    <WaveformView v-if="preview" :key="preview.handle" :tab="preview" />
    <p v-else class="quiet selectable">{{ absence }}</p>
  </section>
</template>

<style scoped>
section {
  display: grid;
  grid-template: 40px minmax(0, 1fr) / minmax(0, 1fr);
  border-top: 1px solid var(--line);
}

.bar {
  gap: 12px;
  padding: 0 10px;
}

.bar button.play {
  width: 28px;
  height: 28px;
  border-radius: 50%;
  background-color: var(--accent);
  color: var(--on-accent);
  outline-offset: 2px;
}

.play :deep(svg.lucide) {
  width: 12px;
  fill: currentcolor;
}

p {
  align-content: center;
  padding: 0 15% 30px;
  text-align: center;
}
</style>
