<script setup lang="ts">
/** A position or a length, in the user's time unit. */
import type { WavDocument } from '@shared/model/document';
import { parseFrames, showLength, showPosition } from '../app/time-display';
import TextField from './TextField.vue';

const { kind = 'position' } = defineProps<{
  frames: number;
  document: WavDocument;
  apply: (frames: number) => void;
  kind?: 'position' | 'length';
}>();
</script>

<template>
  <TextField
    class="numeric"
    :value="(kind === 'position' ? showPosition : showLength)(frames, document)"
    :apply="(text) => apply(parseFrames(text, document, kind))"
  />
</template>
