<script setup lang="ts">
/** The selected files: what needs attention in them, and their fields, to edit for all at once. */
import { computed } from 'vue';
import { sumOf } from '@shared/base/numbers';
import { formatClock } from '@shared/base/time';
import { counted, formatBytes } from '@shared/base/wording';
import { columnFor, secondsOf, usedKeys } from '@shared/batch/columns';
import { baseName } from '@shared/batch/listed-file';
import EntryNotes from './EntryNotes.vue';
import { findingsIn } from './findings';
import type { FolderTab } from './folder-tab';
import SelectionField from './SelectionField.vue';

const { folder } = defineProps<{ folder: FolderTab }>();

const entries = computed(() => folder.selected);
const readable = computed(() => entries.value.filter(({ file }) => file.document));
const only = computed(() => (entries.value.length === 1 ? entries.value[0] : undefined));

const facts = computed(() => {
  const seconds = sumOf(readable.value, ({ file }) => secondsOf(file.document!));
  const format = only.value ? columnFor('format')!.text(only.value.file) : '';
  const size = formatBytes(sumOf(entries.value, ({ file }) => file.size));
  return [format, readable.value.length > 0 && formatClock(seconds, 1, 0), size].filter(Boolean).join(' · ');
});

/** The columns first, then whatever else the file in focus has or, by the rules, should have. */
const fields = computed(() => {
  const { focused, keys, query } = folder;
  const faulted = focused ? findingsIn(focused, query.value.rules).flatMap(({ key }) => key ?? []) : [];
  const others = focused ? [...Object.keys(focused.cells), ...faulted, ...usedKeys([focused.saved])] : [];
  return [...new Set([...keys.value, ...others])].flatMap((key) => columnFor(key)?.field ?? []);
});
</script>

<template>
  <aside aria-label="Inspector" data-area="inspector" tabindex="-1">
    <template v-if="entries.length > 0">
      <div>
        <h2 class="selectable">{{ only ? baseName(only.file.name) : counted(entries.length, 'file') }}</h2>
        <p class="quiet numeric">{{ facts }}</p>
      </div>
      <EntryNotes v-if="only" :folder :entry="only" />
      <div v-if="readable.length > 0" class="fields">
        <SelectionField v-for="field in fields" :key="field.key" :folder :entries="readable" :field />
      </div>
    </template>
  </aside>
</template>

<style scoped>
aside {
  display: flex;
  flex-direction: column;
  gap: 12px;
  padding: 12px 14px;
  overflow-y: auto;
  border-left: 1px solid var(--line);
  outline: none;
  contain: strict;
}

h2 {
  font-size: 13.5px;
  overflow-wrap: anywhere;
}

p {
  font-size: 11.5px;
}

.fields {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px;
}
</style>
