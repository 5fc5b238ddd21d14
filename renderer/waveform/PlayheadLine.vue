<script setup lang="ts">
/** An element, not part of the canvas, so that playing redraws nothing else. */
import type { Viewport } from '../app/viewport';
import { usePlayback } from '../transport/playback';

defineProps<{ view: Viewport }>();
const playback = usePlayback();
</script>

<template>
  <div
    v-if="playback.playing"
    class="playhead"
    :style="{ transform: `translateX(${view.lineAt(playback.position)}px)` }"
  />
</template>

<style scoped>
.playhead {
  position: absolute;
  inset: 0 auto 0 0;
  width: 1.5px;
  background: var(--playhead);
  pointer-events: none;
  will-change: transform;
}
</style>
