<script setup lang="ts">
import { ChevronDown, ChevronRight, X } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { LabeledText, WavDocument } from '@shared/model/document';
import { CODE_PAGES } from '@shared/text/code-pages';
import { COUNTRIES, dialectsOf, LANGUAGES, PURPOSES } from '@shared/text/locales';
import TextField from '../controls/TextField.vue';
import TimeField from '../controls/TimeField.vue';
import FormField from '../widgets/FormField.vue';
import IconButton from '../widgets/IconButton.vue';
import SelectField from '../widgets/SelectField.vue';
import { parseFourCC } from './four-cc';

const { text } = defineProps<{
  text: LabeledText;
  number: number;
  document: WavDocument;
  change: (change: Partial<LabeledText>) => void;
}>();
defineEmits<{ remove: [] }>();

const isOpen = ref(false);
const summary = computed(() =>
  [PURPOSES.get(text.purpose) ?? text.purpose, text.language > 0 && LANGUAGES.get(text.language)]
    .filter(Boolean)
    .join(', '),
);
/** An entry that only gives a region its length needs no room for text until it is opened. */
const isBare = computed(() => text.text === '' && !['capt', 'scrp'].includes(text.purpose));
const codePages = [[0, 'As the file'] as const, ...CODE_PAGES];
</script>

<template>
  <div class="card" role="group" :aria-label="`Text ${number}`">
    <div class="row top">
      <button class="plain spacer" :aria-expanded="isOpen" title="Show every field" @click="isOpen = !isOpen">
        <component :is="isOpen ? ChevronDown : ChevronRight" class="quiet" aria-hidden="true" />
        <span class="ellipsis">{{ summary }}</span>
      </button>
      <IconButton class="quiet" :icon="X" label="Remove this text" @click="$emit('remove')" />
    </div>
    <TextField
      v-if="isOpen || !isBare"
      class="text"
      multiline
      aria-label="Text"
      :value="text.text"
      :apply="(value) => change({ text: value })"
    />
    <div v-if="isOpen" class="pair">
      <FormField label="Purpose">
        <SelectField
          :options="PURPOSES"
          :model-value="text.purpose"
          @update:model-value="change({ purpose: $event })"
        />
      </FormField>
      <FormField label="Its code">
        <TextField :value="text.purpose.trimEnd()" :apply="(code) => change({ purpose: parseFourCC(code) })" />
      </FormField>
      <FormField label="Language">
        <SelectField
          :options="LANGUAGES"
          :model-value="text.language"
          @update:model-value="change({ language: $event, dialect: Math.min($event, 1) })"
        />
      </FormField>
      <FormField label="Dialect">
        <SelectField
          :options="dialectsOf(text.language)"
          :model-value="text.dialect"
          @update:model-value="change({ dialect: $event })"
        />
      </FormField>
      <FormField label="Country">
        <SelectField
          :options="COUNTRIES"
          :model-value="text.country"
          @update:model-value="change({ country: $event })"
        />
      </FormField>
      <FormField label="Code page">
        <SelectField
          :options="codePages"
          :model-value="text.codePage"
          @update:model-value="change({ codePage: $event })"
        />
      </FormField>
      <FormField label="Length">
        <TimeField kind="length" :frames="text.length" :document :apply="(length) => change({ length })" />
      </FormField>
    </div>
  </div>
</template>

<style scoped>
.top {
  --control-height: 22px;

  gap: 0;
}

.top button.spacer {
  flex: 1;
  justify-content: flex-start;
  gap: 2px;
  min-width: 0;
  padding: 0;
}

textarea.text {
  min-height: var(--control-height);
}
</style>
