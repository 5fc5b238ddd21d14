<script setup lang="ts">
import { computed, reactive, shallowRef } from 'vue';
import { HEADING_LABELS, headingOf } from '@shared/batch/report';
import type { ReportType } from '@shared/ipc/folder';
import { preferences, usePreferences } from '../app/preferences';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';
import FormField from '../widgets/FormField.vue';
import SelectField from '../widgets/SelectField.vue';
import type { ReportRequest } from './delivering';
import type { Entry } from './entry';
import FilesField from './FilesField.vue';
import type { FolderTab } from './folder-tab';

const { folder } = defineProps<{ folder: FolderTab }>();
const close = useClose<ReportRequest>();

const TYPES = [
  ['pdf', 'PDF'],
  ['html', 'Web page'],
  ['csv', 'CSV table'],
] as const;
/** The crew stays from day to day. */
const REMEMBERED = ['Producer', 'Director', 'Client', 'Sound Mixer', 'Boom Op', 'Phone', 'Email', 'Mics'];

const entries = shallowRef<readonly Entry[]>(folder.intended);
const type = shallowRef<ReportType>('pdf');
const typed = reactive({ ...preferences().reportHead });
const told = computed(() => headingOf(entries.value.map(({ saved }) => saved)));

function confirm(): void {
  const reportHead = Object.fromEntries(Object.entries(typed).filter(([label]) => REMEMBERED.includes(label)));
  void usePreferences().set({ reportHead });
  close({ entries: entries.value, type: type.value, heading: { ...typed } });
}
</script>

<template>
  <AppDialog title="Sound Report" confirm="Write the Report…" :width="760" @confirm="confirm">
    <div class="fields">
      <FormField v-for="label in HEADING_LABELS" :key="label" :label :class="{ wide: label === 'Comments' }">
        <input :value="typed[label] ?? told[label]" @input="typed[label] = ($event.target as HTMLInputElement).value" />
      </FormField>
    </div>
    <div class="fields last">
      <FilesField v-model="entries" :folder />
      <FormField label="As"><SelectField v-model="type" :options="TYPES" /></FormField>
      <p class="quiet">Takes are listed in the table’s order, with timecode, tracks, notes and markers.</p>
    </div>
  </AppDialog>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(4, 1fr);
  gap: 8px 10px;
}

.wide {
  grid-column: span 3;
}

.last {
  padding-top: 10px;
  border-top: 1px solid var(--line);

  p {
    grid-column: span 2;
    align-self: end;
  }
}
</style>
