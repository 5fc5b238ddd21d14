<script setup lang="ts">
import { Columns3, Ellipsis, FileText, PencilLine, Save, ShieldCheck } from '@lucide/vue';
import { computed } from 'vue';
import { sameValue } from '@shared/base/equality';
import { runAction, showContextMenu } from '../app/actions';
import { focusArea } from '../app/focus';
import { preferences } from '../app/preferences';
import ActionButton from '../controls/ActionButton.vue';
import IconButton from '../widgets/IconButton.vue';
import SelectField from '../widgets/SelectField.vue';
import { FILTERS, type Query } from './arrange';
import { chooseKeys, SETS } from './columns';
import type { FolderTab } from './folder-tab';

const { folder } = defineProps<{ folder: FolderTab }>();
const { query, deep, selection } = folder;

const filters = Object.entries(FILTERS).map(([id, { title }]) => [id as Query['filter'], title] as const);
const set = computed(() => SETS.find(({ keys }) => sameValue(keys, preferences().folderColumns))?.id ?? 'own');
const sets = computed(() => [
  ...SETS.map(({ id, title }) => [id, title] as const),
  ...(set.value === 'own' ? [['own', 'Your own columns'] as const] : []),
]);

function goToHits(): void {
  selection.moveTo(0, query.value.search.trim() === '' ? 0 : 1);
  focusArea('files');
}
</script>

<template>
  <div class="toolbar" role="group" aria-label="Folder">
    <input
      type="search"
      placeholder="Search names, fields, markers"
      aria-label="Search the folder"
      data-area="folder-search"
      :value="query.search"
      @input="folder.ask({ search: ($event.target as HTMLInputElement).value })"
      @keydown.enter.prevent="goToHits"
      @keydown.down.prevent="goToHits"
      @keydown.esc="(focusArea('files'), folder.ask({ search: '' }))"
    />
    <SelectField
      aria-label="Show"
      :options="filters"
      :model-value="query.filter"
      @update:model-value="folder.ask({ filter: $event })"
    />
    <SelectField
      aria-label="Set of columns"
      :options="sets"
      :model-value="set"
      @update:model-value="(id) => chooseKeys(SETS.find((other) => other.id === id)!.keys)"
    />
    <ActionButton action="folder.columns" :icon="Columns3" />
    <label class="row quiet">
      <input type="checkbox" :checked="deep" :disabled="!!folder.work.value" @change="runAction('folder.deep')" />
      Subfolders
    </label>
    <span class="spacer" />
    <ActionButton class="plain" action="folder.rename" :icon="PencilLine" text="Rename" />
    <button class="plain" aria-haspopup="menu" @click="showContextMenu('checks')">
      <ShieldCheck aria-hidden="true" />
      Check
    </button>
    <ActionButton class="plain" action="folder.report" :icon="FileText" text="Report" />
    <IconButton :icon="Ellipsis" label="More" aria-haspopup="menu" @click="showContextMenu('folder')" />
    <ActionButton :class="{ primary: folder.edited }" action="file.save" :icon="Save" text="Save" />
  </div>
</template>

<style scoped>
.toolbar {
  height: 44px;
}

[type='search'] {
  flex: 0 1 230px;
}

select {
  flex: 0 1 136px;
}

label {
  gap: 5px;
}
</style>
