<script lang="ts">
import { shallowRef } from 'vue';
import { EXPORT_FORMATS, type ExportFormatName } from '@shared/lists/names';

/** Kept from one export to the next. */
const format = shallowRef<ExportFormatName>('csv');
</script>

<script setup lang="ts">
import type { TimecodeRate } from '@shared/base/time';
import { counted } from '@shared/base/wording';
import { call } from '../app/bridge';
import { useClose } from '../widgets/dialogs';
import { notify } from '../app/notices';
import type { Tab } from '../app/tab';
import { timecodeRateFor } from '../app/time-display';
import { useAnswer } from '../app/use-answer';
import { defaultScope } from '../bulk/commands';
import ScopeField from '../bulk/ScopeField.vue';
import AppDialog from '../widgets/AppDialog.vue';
import FormField from '../widgets/FormField.vue';
import SelectField from '../widgets/SelectField.vue';
import { RATE_OPTIONS } from './rates';

const { tab } = defineProps<{ tab: Tab }>();
const close = useClose();

const ids = shallowRef(defaultScope(tab));
const timecodeRate = shallowRef(timecodeRateFor(tab.document));
const request = (): { handle: number; ids: number[]; format: ExportFormatName; timecodeRate: TimecodeRate } => ({
  handle: tab.handle,
  ids: [...ids.value],
  format: format.value,
  timecodeRate: timecodeRate.value,
});
const losses = useAnswer(request, (asked) => call('lists.checkExport', asked), { clears: true, showsError: true });

async function save(): Promise<void> {
  const name = await call('lists.export', request());
  if (name === undefined) return;
  notify(`Exported ${counted(ids.value.size, 'marker')} to ${name}.`);
  close();
}
</script>

<template>
  <AppDialog title="Export Markers" confirm="Export…" :disabled="!!losses.error" :width="520" @confirm="save">
    <div role="radiogroup" aria-label="Format">
      <label v-for="({ title, summary }, name) in EXPORT_FORMATS" :key="name" class="row format">
        <input v-model="format" type="radio" name="format" :value="name" :autofocus="name === format" />
        <span class="title">{{ title }}</span>
        <span class="quiet">{{ summary }}</span>
      </label>
    </div>
    <FormField v-if="format === 'edl'" label="Timecode rate">
      <SelectField v-model="timecodeRate" :options="RATE_OPTIONS" />
    </FormField>
    <ScopeField v-model="ids" :tab />
    <p class="verdict" :class="losses.error || losses.value?.length ? 'callout' : 'quiet'" role="status">
      {{
        losses.error ??
        (losses.value && (losses.value.join(' ') || 'This format has a place for all that the markers hold.'))
      }}
    </p>
  </AppDialog>
</template>

<style scoped>
.format {
  height: var(--row-height);
  padding: 0 8px;
  border-radius: var(--radius);

  &:has(:checked) {
    background: var(--selected);
  }
}

.title {
  width: 136px;
  font-weight: 500;
}

.verdict {
  min-height: 32px;
  padding: 7px 10px;
}
</style>
