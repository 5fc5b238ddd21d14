<script setup lang="ts">
/** Shows what a list holds before anything changes. Without a path, the list is the clipboard. */
import { computed, shallowRef } from 'vue';
import { TIMECODE_RATE_NAMES, type TimecodeRate } from '@shared/base/time';
import { counted, grouped } from '@shared/base/wording';
import { missingMarkers } from '@shared/document/edits/bulk-markers';
import type { ChosenPath } from '@shared/ipc/files';
import { IMPORT_FORMAT_NAMES, IMPORT_FORMATS, type ImportFormatName } from '@shared/lists/names';
import { CODE_PAGES } from '@shared/text/code-pages';
import { call } from '../app/bridge';
import { preferences } from '../app/preferences';
import type { Tab } from '../app/tab';
import { timecodeRateFor } from '../app/time-display';
import { useAnswer } from '../app/use-answer';
import { addAll } from '../bulk/commands';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';
import FormField from '../widgets/FormField.vue';
import SelectField from '../widgets/SelectField.vue';
import ListPreview from './ListPreview.vue';

const { tab, path } = defineProps<{ tab: Tab; path?: ChosenPath }>();
const close = useClose();

const FORMATS = [
  ['', 'Automatic'] as const,
  ...IMPORT_FORMAT_NAMES.map((name) => [name, IMPORT_FORMATS[name].title] as const),
];
const RATES = [['', 'Not set'] as const, ...TIMECODE_RATE_NAMES.map((rate) => [rate, `${rate} fps`] as const)];

const format = shallowRef<ImportFormatName | ''>('');
const codePage = shallowRef(tab.document.fallbackCodePage);
const timecodeRate = shallowRef<TimecodeRate | ''>(
  preferences().timeUnit === 'timecode' ? timecodeRateFor(tab.document) : '',
);
const trim = shallowRef(false);

const list = useAnswer(
  () => ({
    handle: tab.handle,
    token: path?.token,
    format: format.value || undefined,
    codePage: codePage.value,
    timecodeRate: timecodeRate.value || undefined,
    trim: trim.value,
  }),
  (request) => call('lists.read', request),
  { clears: true, showsError: true },
);
const existing = tab.document.markers.length;
const summary = computed(() => {
  if (!list.value) return list.error ? 'Nothing can be imported.' : 'Reading…';
  const { markers, format } = list.value;
  const known = markers.length - missingMarkers(tab.document, markers).length;
  const repeats = known > 0 ? ` The file already has ${grouped(known)} of them.` : '';
  return `${counted(markers.length, 'marker')}${path ? `, read as ${IMPORT_FORMATS[format].title}` : ''}.${repeats}`;
});

function finish(replace: boolean): void {
  addAll(tab, path ? 'Import Markers' : 'Paste Markers', list.value!.markers, replace);
  close();
}
</script>

<template>
  <AppDialog
    :title="path ? `Import ${path.name}` : 'Paste Marker Rows'"
    :confirm="existing > 0 ? 'Merge' : 'Import'"
    :disabled="!list.value"
    :width="680"
    @confirm="finish(false)"
  >
    <p class="quiet" role="status">{{ summary }}</p>
    <div class="preview framed">
      <ListPreview v-if="list.value" :markers="list.value.markers" :document="tab.document" />
      <p v-else-if="list.error" class="danger selectable" role="alert">{{ list.error }}</p>
    </div>
    <p v-for="notice in list.value?.notices" :key="notice" class="callout">{{ notice }}</p>
    <div class="options">
      <template v-if="path">
        <FormField label="Format"><SelectField v-model="format" :options="FORMATS" /></FormField>
        <FormField label="Text that is not Unicode"><SelectField v-model="codePage" :options="CODE_PAGES" /></FormField>
      </template>
      <FormField label="Timecode rate"><SelectField v-model="timecodeRate" :options="RATES" /></FormField>
    </div>
    <label class="row">
      <input v-model="trim" type="checkbox" />
      Trim the list to the audio
    </label>
    <template #footer>
      <button v-if="existing > 0" type="button" :disabled="!list.value" @click="finish(true)">
        Replace the File’s {{ counted(existing, 'Marker') }}
      </button>
    </template>
  </AppDialog>
</template>

<style scoped>
.preview {
  flex: none;
  height: 218px;

  p {
    max-width: 440px;
    margin: auto;
    text-align: center;
  }
}

.options {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 10px;
}
</style>
