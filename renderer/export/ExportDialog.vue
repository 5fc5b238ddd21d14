<script lang="ts">
/** The last export's settings are where the next one starts. */
let lastUsed: Partial<ExportForm> = {};
</script>

<script setup lang="ts">
import { computed, reactive, ref, watch } from 'vue';
import { messageOf } from '@shared/base/errors';
import { channelNames } from '@shared/samples/format';
import { call } from '../app/bridge';
import type { Tab } from '../app/tab';
import { useAnswer } from '../app/use-answer';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';
import FormField from '../widgets/FormField.vue';
import SelectField from '../widgets/SelectField.vue';
import { choicesFor, PRESET_CHOICES } from './choices';
import ExportSummary from './ExportSummary.vue';
import {
  blankForm,
  fieldsOfPreset,
  OTHER_PCM,
  OTHER_RATE,
  PICK,
  presetOf,
  requestOf,
  type ExportForm,
  type ExportRequest,
} from './form';
import { choosePlace } from './run-export';

const { tab, ofSelection } = defineProps<{ tab: Tab; ofSelection: boolean }>();
const close = useClose<{ request: ExportRequest; token: number }>();

const choices = choicesFor(tab);
const form = reactive<ExportForm>({ ...blankForm(), ...lastUsed, source: ofSelection ? 'selection' : 'whole', by: '' });
const refusal = ref<string>();
const isChoosing = ref(false);

const preset = computed({
  get: () => presetOf(form) ?? 'custom',
  set: (id) => Object.assign(form, fieldsOfPreset(id)),
});
const presets = computed(() =>
  preset.value === 'custom' ? [...PRESET_CHOICES, ['custom', 'Custom'] as const] : PRESET_CHOICES,
);
const channelKey = channelNames(tab.document.format)
  .flatMap((name, index) => (name === String(index + 1) ? [] : `${index + 1} ${name}`))
  .join(', ');

const preview = useAnswer(
  () => ({ ...form }),
  (asked) => call('export.preview', { handle: tab.handle, ...requestOf(asked, tab.selection) }),
  { showsError: true },
);
watch(form, () => (refusal.value = undefined));

async function start(): Promise<void> {
  isChoosing.value = true;
  try {
    const request = requestOf(form, tab.selection);
    const token = await choosePlace(tab, request);
    if (token === undefined) return;
    lastUsed = { ...form };
    close({ request, token });
  } catch (error) {
    refusal.value = messageOf(error);
  } finally {
    isChoosing.value = false;
  }
}
</script>

<template>
  <AppDialog
    :title="`Export ${tab.place.name}`"
    confirm="Export…"
    :width="820"
    :disabled="!preview.value"
    @confirm="isChoosing || start()"
  >
    <div class="columns">
      <div class="fields">
        <FormField label="Audio"><SelectField v-model="form.source" :options="choices.source" /></FormField>
        <FormField label="Save as"><SelectField v-model="form.by" :options="choices.by" /></FormField>
        <FormField v-if="form.by" class="wide" label="File names" hint="{name} {n} {label}">
          <input v-model="form.pattern" maxlength="1000" spellcheck="false" />
        </FormField>

        <hr class="wide" />
        <FormField class="wide" label="Preset"><SelectField v-model="preset" :options="presets" /></FormField>
        <div class="pair">
          <FormField label="Encoding"><SelectField v-model="form.encoding" :options="choices.encoding" /></FormField>
          <FormField v-if="form.encoding === OTHER_PCM" label="Bits">
            <input v-model="form.otherBits" inputmode="numeric" />
          </FormField>
        </div>
        <div class="pair">
          <FormField label="Sample rate">
            <SelectField v-model="form.sampleRate" :options="choices.sampleRate" />
          </FormField>
          <FormField v-if="form.sampleRate === OTHER_RATE" label="Hz">
            <input v-model="form.otherRate" inputmode="numeric" />
          </FormField>
        </div>
        <FormField label="Channels"><SelectField v-model="form.channels" :options="choices.channels" /></FormField>
        <FormField label="Container"><SelectField v-model="form.container" :options="choices.container" /></FormField>
        <FormField v-if="form.channels === PICK" class="wide" label="Channel numbers, in their new order">
          <input v-model="form.picked" :aria-description="channelKey" />
          <span v-if="channelKey" class="quiet" aria-hidden="true">{{ channelKey }}</span>
        </FormField>
        <FormField label="Markers and metadata">
          <SelectField v-model="form.metadata" :options="choices.metadata" />
        </FormField>
        <FormField label="Dither"><SelectField v-model="form.dither" :options="choices.dither" /></FormField>
        <div class="row wide normalise">
          <label class="row">
            <input v-model="form.normalises" type="checkbox" />
            Normalise the peak to
          </label>
          <input v-model="form.peak" class="level" aria-label="Peak in dBFS" :disabled="!form.normalises" />
          <span class="quiet">dBFS</span>
        </div>
      </div>
      <ExportSummary :preview="preview.value" :problem="preview.error ?? refusal" />
    </div>
  </AppDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 400px minmax(0, 1fr);
  gap: 18px;
}

.fields {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  align-content: start;
  gap: 10px;
}

.wide {
  grid-column: 1 / -1;
}

.pair {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  grid-auto-columns: 66px;
  grid-auto-flow: column;
  gap: 6px;
}

hr {
  margin: 4px 0 0;
  border: 0;
  border-top: 1px solid var(--line);
}

.normalise {
  margin-top: 2px;
}

.level {
  width: 56px;
  text-align: right;
}
</style>
