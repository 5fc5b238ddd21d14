<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { counted } from '@shared/base/wording';
import { usedKeys } from '@shared/batch/columns';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';
import { chooseKeys, offeredColumns } from './columns';
import type { FolderTab } from './folder-tab';

const { folder } = defineProps<{ folder: FolderTab }>();
const close = useClose();

const offered = offeredColumns(folder.sheet.all);
const used = new Set(usedKeys(folder.sheet.all.map(({ file }) => file)));
const keys = ref([...folder.keys.value]);
const search = shallowRef('');

const groups = computed(() => {
  const wanted = search.value.trim().toLowerCase();
  return offered
    .map(({ title, columns }) => ({
      title,
      columns: columns.filter((column) => `${title} ${column.title} ${column.key}`.toLowerCase().includes(wanted)),
    }))
    .filter(({ columns }) => columns.length > 0);
});

function confirm(): void {
  void chooseKeys(keys.value);
  close();
}
</script>

<template>
  <AppDialog title="Columns" :confirm="`Show ${counted(keys.length, 'Column')}`" :width="860" @confirm="confirm">
    <div class="row">
      <input v-model="search" type="search" placeholder="Find a field" aria-label="Find a field" />
      <span class="spacer quiet">Those in bold are in use in this folder.</span>
      <button type="button" @click="keys = [...new Set([...keys, ...used])]">Add All in Use</button>
      <button type="button" @click="keys = ['file']">None</button>
    </div>
    <div class="groups">
      <div v-for="{ title, columns } in groups" :key="title" role="group" :aria-label="title">
        <h3>{{ title }}</h3>
        <label
          v-for="column in columns"
          :key="column.key"
          class="row"
          :class="{ used: used.has(column.key) }"
          :title="column.key"
        >
          <input v-model="keys" type="checkbox" :value="column.key" />
          <span class="ellipsis">{{ column.title }}</span>
        </label>
      </div>
    </div>
  </AppDialog>
</template>

<style scoped>
.groups {
  height: min(440px, 100vh - 220px);
  overflow-y: auto;

  > div {
    display: grid;
    grid-template-columns: repeat(5, minmax(0, 1fr));
    gap: 4px 10px;
    padding: 0 2px 14px;
  }
}

h3 {
  grid-column: 1 / -1;
  color: var(--accent);
}

.used {
  font-weight: 650;
}
</style>
