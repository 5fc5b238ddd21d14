<script setup lang="ts">
import { columnFor } from '@shared/batch/columns';
import { planCombine } from '@shared/batch/combine';
import { planJoin } from '@shared/batch/join';
import type { ListedFile } from '@shared/batch/listed-file';
import { attempt } from '../app/attempt';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';
import TextTable from './TextTable.vue';

const { files, how } = defineProps<{ files: readonly ListedFile[]; how: 'join' | 'combine' }>();
const close = useClose<{ names: string[]; name: string }>();

const { title, confirm, planOf, what } = {
  join: {
    title: 'Join End to End',
    confirm: 'Join…',
    planOf: planJoin,
    what: 'The new file holds these one after another, with their markers.',
  },
  combine: {
    title: 'Combine into a Poly',
    confirm: 'Combine…',
    planOf: planCombine,
    what: 'The new file holds these as its tracks, in this order.',
  },
}[how];
const plan = attempt(() => planOf(files));
const inOrder = plan.value?.files ?? files;
const columns = ['file', 'start', 'length', 'format', how === 'join' ? 'markers' : 'tracks'].map((key) =>
  columnFor(key)!,
);
const rows = inOrder.map((file) => ({ cells: columns.map(({ text }) => text(file)) }));
</script>

<template>
  <AppDialog
    :title
    :confirm
    :disabled="!plan.value"
    :width="820"
    @confirm="close({ names: inOrder.map(({ name }) => name), name: plan.value!.name })"
  >
    <TextTable label="Files" :titles="columns.map((column) => column.title)" :shares="[4, 2, 2, 4, 2]" :rows />
    <p v-for="notice in plan.value?.notices" :key="notice" class="callout">{{ notice }}</p>
    <p v-if="plan.error" class="danger" role="alert">{{ plan.error }}</p>
    <p v-else class="quiet">{{ what }} They stay as they are.</p>
    <template #footer><span /></template>
  </AppDialog>
</template>
