<script setup lang="ts">
import { computed, onBeforeUnmount, shallowRef, watchEffect } from 'vue';
import { counted } from '@shared/base/wording';
import { markersAt } from '@shared/dsp/analysis/detect';
import { defaultLabelPattern } from '@shared/dsp/analysis/detect-settings';
import { LEAST_RISE } from '@shared/dsp/analysis/onsets';
import { attempt } from '../app/attempt';
import { call } from '../app/bridge';
import type { Tab } from '../app/tab';
import { useAnswer } from '../app/use-answer';
import { useTask } from '../app/use-task';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';
import FormField from '../widgets/FormField.vue';
import SelectField from '../widgets/SelectField.vue';
import { addAll } from './commands';
import { detectByForm, form } from './detection';
import { proposed } from './detection-layer';
import NumberField from './NumberField.vue';
import SliderField from './SliderField.vue';

const { tab } = defineProps<{ tab: Tab }>();
const close = useClose();

const METHODS = new Map([
  ['silence', 'Silences'],
  ['transients', 'Transients'],
  ['grid', 'A grid'],
] as const);
const MARKS = new Map([
  ['sounds', 'Each sound'],
  ['starts', 'Each start'],
  ['silences', 'Each silence'],
] as const);
const SHAPES = new Map([
  ['points', 'Points'],
  ['regions', 'Regions'],
] as const);
const GRIDS = new Map([
  ['count', 'Equal parts'],
  ['interval', 'Interval'],
  ['tempo', 'Tempo'],
] as const);

const { handle, selection, frames } = tab;
const { sampleRate } = tab.document.format;
const isInSelection = shallowRef(selection !== undefined && tab.selectedIds.size === 0);
const range = computed(() => (isInSelection.value ? selection! : { start: 0, end: frames }));

const measuring = useTask();
const envelope = useAnswer(
  () => range.value,
  (range) => measuring.run('Listening for markers', (job) => call('detect.envelope', { handle, job, range })),
  { clears: true, showsError: true, abandon: measuring.cancel },
);
const found = computed(() => attempt(() => detectByForm(range.value, sampleRate, envelope.value)));
const error = computed(() => (form.method === 'grid' ? found.value.error : envelope.error));
const ownPattern = computed(() => defaultLabelPattern(form.method, form.silence.mark));

watchEffect(() => (proposed.value = found.value.value ?? []));
onBeforeUnmount(() => (proposed.value = []));

function add(): void {
  addAll(tab, 'Detect Markers', markersAt(proposed.value, form.pattern || ownPattern.value, sampleRate), false);
  close();
}
</script>

<template>
  <AppDialog
    title="Detect Markers"
    confirm="Add Markers"
    :disabled="!found.value?.length"
    :width="640"
    aside
    @confirm="add"
  >
    <div class="fields">
      <FormField label="From"><SelectField v-model="form.method" :options="METHODS" /></FormField>
      <FormField label="Mark">
        <SelectField v-if="form.method === 'silence'" v-model="form.silence.mark" :options="MARKS" />
        <SelectField v-else v-model="form.shape" :options="SHAPES" />
      </FormField>
      <FormField label="Label" hint="{n} {nnn} {time}" class="rest">
        <input v-model="form.pattern" :placeholder="ownPattern" />
      </FormField>
      <template v-if="form.method === 'silence'">
        <SliderField v-model="form.silence.thresholdDb" class="wide" label="Threshold" :min="-90" :max="0" unit="dB" />
        <NumberField v-model="form.silence.minSilenceSeconds" label="Least silence" unit="s" />
        <NumberField v-model="form.silence.minSoundSeconds" label="Least sound" unit="s" />
        <NumberField v-model="form.silence.paddingSeconds" label="Padding" unit="s" />
      </template>
      <template v-else-if="form.method === 'transients'">
        <SliderField
          v-model="form.transients.riseDb"
          class="wide"
          label="Least rise"
          :min="LEAST_RISE"
          :max="40"
          unit="dB"
        />
        <NumberField v-model="form.transients.minGapSeconds" label="Least gap" unit="s" />
      </template>
      <template v-else>
        <FormField label="Spacing" class="wide"><SelectField v-model="form.gridBy" :options="GRIDS" /></FormField>
        <NumberField v-if="form.gridBy === 'count'" v-model="form.count" label="Parts" />
        <NumberField v-else-if="form.gridBy === 'interval'" v-model="form.intervalSeconds" label="Every" unit="s" />
        <template v-else>
          <NumberField v-model="form.tempo" label="Tempo" unit="BPM" />
          <NumberField v-model="form.beats" label="Every" unit="beats" />
        </template>
      </template>
    </div>
    <p v-if="error" class="danger" role="alert">{{ error }}</p>
    <template #footer>
      <label v-if="selection" class="row">
        <input v-model="isInSelection" type="checkbox" />
        Only in the selection
      </label>
      <span v-if="found.value" class="quiet numeric" role="status">
        {{ counted(found.value.length, 'marker') }} found
      </span>
      <progress v-else-if="!error" aria-label="Listening for markers" :value="measuring.job.value?.fraction ?? 0" />
    </template>
  </AppDialog>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(5, 1fr);
  gap: 10px;
}

.wide {
  grid-column: span 2;
}

.rest {
  grid-column: span 3;
}
</style>
