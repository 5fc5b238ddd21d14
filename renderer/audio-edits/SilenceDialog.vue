<script setup lang="ts">
import { shallowRef } from 'vue';
import { MAX_U32 } from '@shared/base/limits';
import { canHoldSlnt, insertSilence, isWavl } from '@shared/document/edits/audio';
import type { Tab } from '../app/tab';
import { showPosition } from '../app/time-display';
import LengthInput from '../controls/LengthInput.vue';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';
import FormField from '../widgets/FormField.vue';
import { editAudio } from './editing';

const { tab } = defineProps<{ tab: Tab }>();

const close = useClose();
const { document, selection } = tab;
const at = tab.selectionOrCursor.start;
const frames = shallowRef(selection ? selection.end - selection.start : document.format.sampleRate);
const slnt = shallowRef(isWavl(document));

function insert(): void {
  editAudio(tab, 'Insert Silence', (present) => insertSilence(present, at, frames.value, slnt.value));
  tab.selectRange(at, at + frames.value);
  close();
}
</script>

<template>
  <AppDialog title="Insert Silence" confirm="Insert" :width="380" @confirm="insert">
    <p class="quiet numeric">At {{ showPosition(at, document) }}. Later markers move along.</p>
    <FormField label="Length"><LengthInput v-model="frames" :document :most="MAX_U32" /></FormField>
    <label v-if="canHoldSlnt(document.format)" class="row">
      <input v-model="slnt" type="checkbox" />
      Store it without samples
      <span class="hint">slnt</span>
    </label>
    <p v-if="slnt && !isWavl(document)" class="callout">
      The file will be saved as a wave list, which many other programs cannot open.
    </p>
  </AppDialog>
</template>
