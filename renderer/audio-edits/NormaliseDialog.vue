<script setup lang="ts">
import { computed, reactive, shallowRef } from 'vue';
import { normalise } from '@shared/document/edits/audio-level';
import { LEVEL_NAMES } from '@shared/model/levels';
import type { Tab } from '../app/tab';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';
import FormField from '../widgets/FormField.vue';
import SelectField from '../widgets/SelectField.vue';
import { describeScope, editAudio } from './editing';
import LevelList from './LevelList.vue';
import { useLevels } from './use-levels';

const { tab } = defineProps<{ tab: Tab }>();

const MEASURES = ['peak', 'truePeak', 'integrated'] as const;

const close = useClose();
const range = tab.selectionOrAll;
const measure = shallowRef<(typeof MEASURES)[number]>('peak');
const targets = reactive({ peak: -1, truePeak: -1, integrated: -23 });
const peakOnly = computed(() => measure.value === 'peak');
const { levels, progress } = useLevels(tab, range, peakOnly);
const measured = computed(() => levels.value?.[measure.value]);
const target = computed(() => Number(targets[measure.value]));

function apply(): void {
  editAudio(tab, 'Normalise', (document) => normalise(document, range, measured.value, target.value));
  close();
}
</script>

<template>
  <AppDialog title="Normalise" confirm="Normalise" :width="380" :disabled="measured === undefined" @confirm="apply">
    <p class="quiet numeric">{{ describeScope(tab, range) }}</p>
    <div class="row">
      <FormField class="spacer" label="Measure">
        <SelectField v-model="measure" :options="MEASURES.map((key) => [key, LEVEL_NAMES[key].name] as const)" />
      </FormField>
      <FormField class="spacer" :label="`Target (${LEVEL_NAMES[measure].unit})`">
        <input v-model="targets[measure]" type="number" step="any" required min="-70" max="0" />
      </FormField>
    </div>
    <LevelList
      :levels
      :progress
      :shown="peakOnly ? ['peak'] : MEASURES"
      :format="tab.document.format"
      :gain="measured === undefined ? undefined : target - measured"
    />
    <p v-if="levels && measured === undefined" class="callout" role="alert">
      This audio is too quiet or too short to be measured.
    </p>
  </AppDialog>
</template>
