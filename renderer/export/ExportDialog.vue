<script lang="ts">
/** The last export's settings are where the next one starts. */
let lastUsed: Partial<ExportForm> = {};
</script>

<script setup lang="ts">
import { computed, reactive, ref, watch } from 'vue';
import { messageOf } from '@shared/base/errors';
import { counted } from '@shared/base/wording';
import { channelNames } from '@shared/samples/format';
import { ask } from '../app/ask';
import { attempt } from '../app/attempt';
import { useAnswer } from '../app/use-answer';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';
import FormField from '../widgets/FormField.vue';
import SelectField from '../widgets/SelectField.vue';
import { choicesFor } from './choices';
import ExportSummary from './ExportSummary.vue';
import { blankForm, fieldsOf, isLossy, OTHER_PCM, OTHER_RATE, requestOf, settingsOf, type ExportForm } from './form';
import PresetField from './PresetField.vue';
import type { ChosenExport, ExportSubject } from './subject';

const { subject, ofSelection } = defineProps<{ subject: ExportSubject; ofSelection?: boolean }>();
const close = useClose<ChosenExport>();

const form = reactive<ExportForm>({ ...blankForm(), ...lastUsed, source: ofSelection ? 'selection' : 'whole', by: '' });
const choices = computed(() => choicesFor(subject, form));
const settings = computed(() => attempt(() => settingsOf(form, subject)).value);
const refusal = ref<string>();
const isChoosing = ref(false);

const channelKey = channelNames(subject.document.format)
  .flatMap((name, index) => (name === String(index + 1) ? [] : `${index + 1} ${name}`))
  .join(', ');

const preview = useAnswer(
  () => ({ ...form }),
  (asked) => subject.preview(requestOf(asked, subject)),
  { showsError: true },
);
watch(form, () => (refusal.value = undefined));
// What suited the last file or type may not be on offer for this one.
watch(
  choices,
  ({ channels, bitrate, metadata }) => {
    if (typeof form.channels === 'string' && !channels.some(([value]) => value === form.channels)) form.channels = 0;
    if (!bitrate.some(([value]) => value === form.bitrate)) form.bitrate = 0;
    if (!metadata.some(([value]) => value === form.metadata)) form.metadata = '';
  },
  { immediate: true },
);

async function start(): Promise<void> {
  isChoosing.value = true;
  try {
    const request = requestOf(form, subject);
    const place = await subject.choose(request);
    if (!place) return;
    const message = `There ${place.existing === 1 ? 'is a file of that name' : 'are files of these names'} already.`;
    const question = { title: `Replace ${counted(place.existing, 'file')}?`, message, choices: ['Replace'] };
    if (place.existing > 0 && !(await ask(question))) return;
    lastUsed = { ...form };
    close({ request, token: place.token });
  } catch (error) {
    refusal.value = messageOf(error);
  } finally {
    isChoosing.value = false;
  }
}
</script>

<template>
  <AppDialog
    :title="`Export ${subject.name}`"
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
        <PresetField class="wide" :form :settings @choose="Object.assign(form, fieldsOf($event))" />
        <FormField label="Format"><SelectField v-model="form.type" :options="choices.type" /></FormField>
        <FormField v-if="isLossy(form)" label="Bit rate">
          <SelectField v-model="form.bitrate" :options="choices.bitrate" />
        </FormField>
        <div v-else class="pair">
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
        <FormField v-if="form.channels === 'pick'" class="wide" label="Channel numbers, in their new order">
          <input v-model="form.picked" :aria-description="channelKey" />
          <span v-if="channelKey" class="quiet" aria-hidden="true">{{ channelKey }}</span>
        </FormField>
        <FormField label="Level"><SelectField v-model="form.level" :options="choices.level" /></FormField>
        <div class="levels">
          <FormField v-if="form.level === 'peak'" label="Peak in dBFS"><input v-model="form.peak" /></FormField>
          <template v-if="form.level === 'loudness'">
            <FormField label="LUFS"><input v-model="form.loudness" /></FormField>
            <FormField label="Ceiling in dBTP"><input v-model="form.ceiling" /></FormField>
          </template>
        </div>
        <FormField label="Markers and metadata">
          <SelectField v-model="form.metadata" :options="choices.metadata" />
        </FormField>
        <FormField v-if="!isLossy(form)" label="Dither">
          <SelectField v-model="form.dither" :options="choices.dither" />
        </FormField>
        <FormField v-if="form.type === 'wav'" label="Container">
          <SelectField v-model="form.container" :options="choices.container" />
        </FormField>
      </div>
      <ExportSummary :preview="preview.value" :problem="preview.error ?? refusal" :sample-of="subject.sampleOf" />
    </div>
  </AppDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 400px minmax(0, 1fr);
  gap: 18px;
  /* As tall for every format, so that the buttons stay put. */
  min-height: 384px;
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

.levels {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 6px;
}
</style>
