<script setup lang="ts">
import { grouped, counted } from '@shared/base/wording';
import type { Outcome } from '@shared/base/outcome';
import AppDialog from '../widgets/AppDialog.vue';
import TextTable from './TextTable.vue';

const { verb, results } = defineProps<{ verb: string; results: readonly (Outcome & { name: string })[] }>();

const withState = (state: Outcome['state']): typeof results => results.filter((result) => result.state === state);
const title = `${verb} ${grouped(withState('done').length)} of ${counted(results.length, 'file')}`;
const rows = [...withState('failed'), ...withState('skipped')].map(({ name, state, message }) => ({
  cells: [name, state === 'failed' ? 'Failed' : 'Skipped', message],
  tones: [undefined, state === 'failed' ? 'danger' : 'quiet'],
}));
</script>

<template>
  <AppDialog :title cancel="Close" :width="820">
    <TextTable label="Files that were not done" :titles="['File', 'Result', 'Why']" :shares="[3, 1, 7]" :rows />
  </AppDialog>
</template>
