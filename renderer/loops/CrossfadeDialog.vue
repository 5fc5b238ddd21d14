<script setup lang="ts">
import { shallowRef } from 'vue';
import type { FrameRange } from '@shared/audio/spans';
import { overwriteAudio } from '@shared/document/edits/audio';
import { longestCrossfade } from '@shared/dsp/convert/crossfade';
import { call } from '../app/bridge';
import type { Tab } from '../app/tab';
import { showLength } from '../app/time-display';
import { editAudio } from '../audio-edits/editing';
import LengthInput from '../controls/LengthInput.vue';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';
import FormField from '../widgets/FormField.vue';

const { tab, loop } = defineProps<{ tab: Tab; loop: FrameRange }>();

const USUAL_SECONDS = 0.05;

const close = useClose();
const { document } = tab;
const most = longestCrossfade(document, loop);
const length = shallowRef(Math.min(most, Math.ceil(document.format.sampleRate * USUAL_SECONDS)));

async function apply(): Promise<void> {
  close();
  const { start, span } = await call('loops.crossfade', { handle: tab.handle, loop, length: length.value });
  // The samples would not fit audio that was edited while they were being made.
  if (tab.document.audio === document.audio)
    editAudio(tab, 'Crossfade Loop', (present) => overwriteAudio(present, start, [span]));
}
</script>

<template>
  <AppDialog title="Crossfade the Loop" confirm="Crossfade" :width="380" :disabled="most === 0" @confirm="apply">
    <p class="quiet">
      Blends the sound at one end of the loop into the sound at the other, so that it repeats without a click. Only the
      samples around the seam change.
    </p>
    <FormField v-if="most > 0" :label="`Length, up to ${showLength(most, document)}`">
      <LengthInput v-model="length" :document :most />
    </FormField>
    <p v-else class="callout">A crossfade needs some audio before the loop or after it. Move one of its ends inward.</p>
  </AppDialog>
</template>
