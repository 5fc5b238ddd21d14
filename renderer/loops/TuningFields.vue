<script setup lang="ts">
/** The pitch at which a sampler plays the file as it is. */
import { computed } from 'vue';
import { MIDI_NOTES } from '@shared/base/midi-notes';
import { setFields } from '@shared/document/edits/fields';
import { centsOf, setCents } from '@shared/document/edits/loops';
import type { Tab } from '../app/tab';
import TextField from '../controls/TextField.vue';
import SelectField from '../widgets/SelectField.vue';

const { tab } = defineProps<{ tab: Tab }>();

const NOT_SET = -1;

const note = computed(() => Number(tab.document.fields['smpl.unityNote'] ?? NOT_SET));
const notes = computed(() => (note.value === NOT_SET ? [[NOT_SET, 'Not set'] as const, ...MIDI_NOTES] : MIDI_NOTES));

function setNote(number: number): void {
  tab.edit('Set Unity Note', (document) => setFields(document, { 'smpl.unityNote': String(number) }));
}

function tune(text: string): void {
  tab.edit('Set Tuning', (document) => setCents(document, Number(text.replace(',', '.'))));
}
</script>

<template>
  <label class="row">
    <span class="quiet">Unity note</span>
    <SelectField :model-value="note" :options="notes" @update:model-value="setNote" />
  </label>
  <label class="row" title="How far the sound lies above the unity note">
    <span class="quiet">Cents above</span>
    <TextField class="numeric" :value="String(centsOf(tab.document))" :apply="tune" />
  </label>
</template>

<style scoped>
label {
  gap: 6px;
  margin-left: 4px;
  white-space: nowrap;
}

input {
  width: 52px;
}
</style>
