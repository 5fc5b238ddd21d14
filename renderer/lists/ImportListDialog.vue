<script setup lang="ts">
/** Shows what a list holds before anything changes. Without a path, the list is the clipboard. */
import { computed, shallowReactive, shallowRef, watch } from 'vue';
import type { TimecodeRate } from '@shared/base/time';
import { counted, grouped } from '@shared/base/wording';
import { missingMarkers } from '@shared/document/edits/bulk-markers';
import type { ChosenPath } from '@shared/ipc/files';
import type { ColumnUse, Setting } from '@shared/lists/list-format';
import { DEFAULT_BEATS_PER_BAR, IMPORT_FORMAT_NAMES, IMPORT_FORMATS, type ImportFormatName } from '@shared/lists/names';
import { CODE_PAGE_CHOICES } from '@shared/text/code-pages';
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
import ColumnMapping from './ColumnMapping.vue';
import ListPreview from './ListPreview.vue';
import { RATE_OPTIONS } from './rates';

const { tab, path } = defineProps<{ tab: Tab; path?: ChosenPath }>();
const close = useClose();

const FORMATS = [
  ['', 'Automatic'] as const,
  ...IMPORT_FORMAT_NAMES.filter((name) => path ?? name !== 'wav').map(
    (name) => [name, IMPORT_FORMATS[name].title] as const,
  ),
];
const RATES = [['', 'Not set'] as const, ...RATE_OPTIONS];

const chosen = shallowReactive({
  format: '' as ImportFormatName | '',
  codePage: 0,
  timecodeRate: (preferences().timeUnit === 'timecode' ? timecodeRateFor(tab.document) : '') as TimecodeRate | '',
  startsAt: '',
  tempo: '',
  beatsPerBar: '',
  trim: false,
  skipBadRows: false,
});
const uses = shallowRef<ColumnUse[]>();
watch(
  () => chosen.format,
  () => (uses.value = undefined),
  { flush: 'sync' },
);

function aboveZero(text: string): number | undefined {
  const number = Number(text.replace(',', '.'));
  return number > 0 && number < Infinity ? number : undefined;
}

const preview = useAnswer(
  () => ({
    ...chosen,
    handle: tab.handle,
    token: path?.token,
    format: chosen.format || undefined,
    codePage: chosen.codePage || undefined,
    columns: uses.value,
    timecodeRate: chosen.timecodeRate || undefined,
    startsAt: chosen.startsAt.trim() || undefined,
    tempo: aboveZero(chosen.tempo),
    beatsPerBar: aboveZero(chosen.beatsPerBar),
  }),
  (request) => call('lists.read', request),
  { showsError: true },
);
const list = computed(() => preview.value?.list);
const fault = computed(() => preview.error ?? preview.value?.fault);
const isReady = computed(() => !!list.value && !preview.isBusy);
const columns = computed(() => preview.value?.columns?.map((column, index) => ({ ...column, ...uses.value?.[index] })));

/** A setting is shown from when the list first depends on it, so that it never vanishes under the user's hands. */
const shown = shallowReactive(new Set<Setting>());
watch(
  () => preview.value,
  (answer) => answer?.settings.forEach((setting) => shown.add(setting)),
);
const isAskedFor = (setting: Setting): boolean => preview.value?.asksFor === setting;

const existing = tab.document.markers.length;
const summary = computed(() => {
  if (!list.value) return fault.value ? 'Nothing can be imported yet.' : 'Reading…';
  const { markers, format } = list.value;
  const known = markers.length - missingMarkers(tab.document, markers).length;
  const repeats = known > 0 ? ` The file already has ${grouped(known)} of them.` : '';
  return `${counted(markers.length, 'marker')}, read as ${IMPORT_FORMATS[format].title}.${repeats}`;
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
    :disabled="!isReady"
    :width="780"
    @confirm="finish(false)"
  >
    <div class="options">
      <FormField label="Format"><SelectField v-model="chosen.format" :options="FORMATS" /></FormField>
      <FormField v-if="path" label="Text that is not Unicode">
        <SelectField v-model="chosen.codePage" :options="CODE_PAGE_CHOICES" :aria-invalid="isAskedFor('codePage')" />
      </FormField>
      <FormField v-if="shown.has('timecodeRate')" label="Timecode rate">
        <SelectField v-model="chosen.timecodeRate" :options="RATES" :aria-invalid="isAskedFor('timecodeRate')" />
      </FormField>
      <FormField v-if="shown.has('startsAt')" label="The audio starts at">
        <input v-model="chosen.startsAt" placeholder="As the file says" :aria-invalid="isAskedFor('startsAt')" />
      </FormField>
      <template v-if="shown.has('tempo')">
        <FormField label="Tempo" hint="BPM">
          <input v-model="chosen.tempo" inputmode="decimal" :aria-invalid="!aboveZero(chosen.tempo)" />
        </FormField>
        <FormField label="Beats in a bar">
          <input v-model="chosen.beatsPerBar" inputmode="decimal" :placeholder="String(DEFAULT_BEATS_PER_BAR)" />
        </FormField>
      </template>
    </div>
    <ColumnMapping v-if="columns" :columns @change="uses = $event" />
    <p class="quiet" role="status">{{ summary }}</p>
    <div class="preview framed">
      <ListPreview v-if="list" :markers="list.markers" :document="tab.document" />
      <p v-else-if="fault" class="danger selectable" role="alert">{{ fault }}</p>
    </div>
    <p v-if="list?.notices.length" class="callout selectable">{{ list.notices.join(' ') }}</p>
    <div class="row leniency">
      <label class="row">
        <input v-model="chosen.trim" type="checkbox" />
        Trim the list to the audio
      </label>
      <label v-if="shown.has('skipBadRows')" class="row">
        <input v-model="chosen.skipBadRows" type="checkbox" />
        Leave out unreadable rows
      </label>
    </div>
    <template #footer>
      <button v-if="existing > 0" type="button" :disabled="!isReady" @click="finish(true)">
        Replace the File’s {{ counted(existing, 'Marker') }}
      </button>
    </template>
  </AppDialog>
</template>

<style scoped>
.preview {
  flex: 0 1 218px;
  min-height: 110px;

  p {
    max-width: 440px;
    margin: auto;
    text-align: center;
  }
}

.options {
  display: grid;
  grid-template-columns: repeat(4, 1fr);
  gap: 10px;
}

.leniency {
  gap: 20px;
}
</style>
