<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { sumOf } from '@shared/base/numbers';
import { counted, formatBytes, grouped } from '@shared/base/wording';
import type { Md5Mode } from '@shared/batch/md5';
import { MD5_KEY } from '@shared/chunks/md5';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';
import { valueIn, type Entry } from './entry';
import FilesField from './FilesField.vue';
import type { FolderTab } from './folder-tab';

const { folder } = defineProps<{ folder: FolderTab }>();
const close = useClose<{ entries: readonly Entry[]; mode: Md5Mode }>();

const MODES = {
  verify: ['Verify', 'Compares the audio with the stored MD5. Nothing is written.'],
  embed: ['Verify and embed', 'Also stores an MD5 in each file that has none.'],
  replace: ['Embed afresh', 'Also replaces an MD5 that differs, and with it the proof that the audio has changed.'],
};
const entries = shallowRef<readonly Entry[]>(folder.intended);
const mode = shallowRef<Md5Mode>('verify');
const stored = computed(() => entries.value.filter(({ saved }) => valueIn(saved, MD5_KEY)).length);
</script>

<template>
  <AppDialog title="MD5 of the Audio" confirm="Start" @confirm="close({ entries, mode })">
    <div class="stack" role="radiogroup" aria-label="What to do">
      <label v-for="([title, what], value) in MODES" :key="value">
        <input v-model="mode" type="radio" name="mode" :value />
        {{ title }}
        <span class="quiet">{{ what }}</span>
      </label>
    </div>
    <FilesField v-model="entries" :folder />
    <p class="quiet">
      {{ grouped(stored) }} of {{ counted(entries.length, 'file') }} with an MD5;
      {{ formatBytes(sumOf(entries, ({ saved }) => saved.size)) }} to read.
    </p>
  </AppDialog>
</template>

<style scoped>
[role='radiogroup'] label {
  display: grid;
  grid-template-columns: auto 1fr;
  align-items: center;
  gap: 0 8px;

  span {
    grid-column: 2;
  }
}
</style>
