<script setup lang="ts">
import { FolderOpen, SearchX, TriangleAlert } from '@lucide/vue';
import { computed, onBeforeUnmount, onMounted } from 'vue';
import { runAction } from '../app/actions';
import { focusArea } from '../app/focus';
import EmptyState from '../widgets/EmptyState.vue';
import FolderInspector from './FolderInspector.vue';
import type { FolderTab } from './folder-tab';
import FolderToolbar from './FolderToolbar.vue';
import PreviewPane from './PreviewPane.vue';
import SheetGrid from './SheetGrid.vue';

const { tab: folder } = defineProps<{ tab: FolderTab }>();
const { listing, sheet, lines, deep } = folder;

const absence = computed(() => {
  if (lines.value.length > 0 || listing.value.state === 'reading') return undefined;
  return sheet.size > 0 ? 'no-match' : listing.value.state === 'read' ? 'no-files' : 'not-read';
});

/** Other tabs and other programs may have changed the files. A reading that the user stopped stays stopped. */
function catchUp(): void {
  if (!folder.work.value && listing.value.state !== 'stopped') void folder.read();
}

onMounted(() => {
  folder.shownAt = Date.now();
  catchUp();
  focusArea('files');
  addEventListener('focus', catchUp);
});
onBeforeUnmount(() => {
  folder.isTyping.value = false;
  removeEventListener('focus', catchUp);
});
</script>

<template>
  <FolderToolbar :folder />
  <div class="body">
    <SheetGrid class="sheet" :folder />
    <div v-if="absence" class="sheet absence">
      <EmptyState v-if="absence === 'no-match'" :icon="SearchX" title="No file matches">
        Names, fields and the text of markers are searched.
        <template #action><button @click="folder.ask({ search: '', filter: 'all' })">Show All Files</button></template>
      </EmptyState>
      <EmptyState v-else-if="absence === 'no-files'" :icon="FolderOpen" title="No WAV files here">
        {{ deep ? 'Nor are there any in its subfolders.' : 'There may be some in its subfolders.' }}
        <template v-if="!deep" #action><button @click="runAction('folder.deep')">Include Subfolders</button></template>
      </EmptyState>
      <EmptyState v-else :icon="TriangleAlert" title="The folder was not read">
        {{ listing.error }}
        <template #action><button @click="folder.read()">Read It Again</button></template>
      </EmptyState>
    </div>
    <PreviewPane :folder />
    <FolderInspector class="inspector" :folder />
  </div>
</template>

<style scoped>
.body {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) clamp(164px, 27vh, 300px) / minmax(0, 1fr) clamp(248px, 22vw, 340px);
  min-height: 0;
}

.sheet {
  grid-area: 1 / 1;
}

.absence {
  z-index: 1;
  display: flex;
  margin-top: var(--row-height);
}

.inspector {
  grid-area: 1 / 2 / 3;
}
</style>
