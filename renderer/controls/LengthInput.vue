<script setup lang="ts">
/** A length for a dialog. It follows each key, and keeps the form from being sent while it is wrong. */
import { ref } from 'vue';
import { messageOf } from '@shared/base/errors';
import type { WavDocument } from '@shared/model/document';
import { parseFrames, showLength } from '../app/time-display';

const { document, most } = defineProps<{ document: WavDocument; most: number }>();
const frames = defineModel<number>({ required: true });

const text = ref(showLength(frames.value, document));

function faultOf(typed: string): string {
  try {
    const length = parseFrames(typed, document, 'length');
    // The longest, as shown, may be rounded up.
    const isTooLong = length > most && typed !== showLength(most, document);
    if (length < 1 || isTooLong) return `The length must be above zero, and at most ${showLength(most, document)}.`;
    frames.value = Math.min(length, most);
    return '';
  } catch (error) {
    return messageOf(error);
  }
}

function onInput(event: Event): void {
  const input = event.target as HTMLInputElement;
  input.setCustomValidity(faultOf(input.value));
}
</script>

<template>
  <input v-model="text" class="numeric" @input="onInput" @focus="($event.target as HTMLInputElement).select()" />
</template>
