<script setup lang="ts">
import { computed } from 'vue';
import { MIDI_NOTES } from '@shared/base/midi-notes';
import { formatTimecode, parseTimecode } from '@shared/base/time';
import { grouped } from '@shared/base/wording';
import { valueContextOf } from '@shared/document/copies';
import { setFields } from '@shared/document/edits/fields';
import { nameOfKey, type Field } from '@shared/model/field';
import { rateOfTimeReference } from '@shared/model/timecode';
import { storedSize } from '@shared/text/bytes';
import type { Tab } from '../app/tab';
import { timecodeRateFor } from '../app/time-display';
import TextField from '../controls/TextField.vue';
import FormField from '../widgets/FormField.vue';
import SelectField from '../widgets/SelectField.vue';

const { tab, field } = defineProps<{ tab: Tab; field: Field }>();

const PLACEHOLDERS: Partial<Record<Field['kind'], string>> = {
  date: 'yyyy-mm-dd',
  time: 'hh:mm:ss',
  timeReference: 'hh:mm:ss:ff',
};

const value = computed(() => tab.document.fields[field.key] ?? '');
const timecodeRate = computed(() => timecodeRateFor(tab.document));
const sampleRate = computed(() => rateOfTimeReference(field.key, tab.document.fields, tab.document.format.sampleRate));
const isTimecode = computed(() => field.kind === 'timeReference' && value.value !== '');
const shown = computed(() =>
  isTimecode.value ? formatTimecode(Number(value.value), sampleRate.value, timecodeRate.value) : value.value,
);

const options = computed((): (readonly [string, string])[] | undefined => {
  const choices =
    field.kind === 'choice' ? Object.entries(field.choices) : field.kind === 'note' ? [...MIDI_NOTES] : undefined;
  const unset = field.blank === undefined || value.value === '' ? [['', 'Not set'] as const] : [];
  return choices && [...unset, ...choices.map(([choice, name]) => [String(choice), name] as const)];
});

const hint = computed(() => {
  if (field.kind === 'timeReference') return `${timecodeRate.value} fps`;
  // INFO and ID3 know their fields by four letters.
  if (/^(info|id3)\./.test(field.key) && !field.unit) return nameOfKey(field.key).slice(0, 4);
  const limit = 'maxBytes' in field && value.value !== '' ? field.maxBytes : undefined;
  return limit ? `${storedSize(value.value, valueContextOf(tab.document).isUtf8)}/${limit}` : field.unit;
});

function stored(text: string): string {
  if (field.kind === 'timeReference') return String(parseTimecode(text, sampleRate.value, timecodeRate.value) ?? text);
  return field.lineEnd ? text.replace(/\r?\n/g, field.lineEnd) : text;
}

function apply(text: string): void {
  tab.edit(`Edit ${field.label}`, (document) => setFields(document, { [field.key]: stored(text) }));
}
</script>

<template>
  <FormField :label="field.label" :hint>
    <SelectField
      v-if="options"
      :class="{ quiet: value === '' }"
      :options
      :model-value="value"
      @update:model-value="apply"
    />
    <TextField
      v-else
      :class="{ numeric: field.kind !== 'text' && field.kind !== 'lines', quiet: field.kind === 'derived' }"
      :multiline="field.kind === 'lines'"
      :readonly="field.kind === 'derived'"
      :placeholder="PLACEHOLDERS[field.kind]"
      :title="isTimecode ? `${grouped(Number(value))} frames since midnight` : undefined"
      :spellcheck="false"
      :value="shown"
      :apply
    />
  </FormField>
</template>
