<script setup lang="ts">
import { shallowRef } from 'vue';
import { changeGain, MOST_DECIBELS } from '@shared/document/edits/audio-level';
import type { Tab } from '../app/tab';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';
import FormField from '../widgets/FormField.vue';
import { describeScope, editAudio } from './editing';
import LevelList from './LevelList.vue';
import { useLevels } from './use-levels';

const { tab } = defineProps<{ tab: Tab }>();

const close = useClose();
const range = tab.selectionOrAll;
const decibels = shallowRef<number | ''>(0);
const { levels, progress } = useLevels(tab, range, true);

function apply(): void {
  editAudio(tab, 'Change Gain', (document) => changeGain(document, range, Number(decibels.value)));
  close();
}
</script>

<template>
  <AppDialog title="Change Gain" confirm="Apply" :width="380" @confirm="apply">
    <p class="quiet numeric">{{ describeScope(tab, range) }}</p>
    <FormField label="Gain (dB)">
      <input
        v-model="decibels"
        type="number"
        step="any"
        required
        :min="-MOST_DECIBELS"
        :max="MOST_DECIBELS"
        @focus="($event.target as HTMLInputElement).select()"
      />
    </FormField>
    <LevelList :levels :progress :shown="['peak']" :format="tab.document.format" :gain="Number(decibels)" />
  </AppDialog>
</template>
