<script setup lang="ts">
/** Every change applies at once. */
import { shallowRef } from 'vue';
import AppDialog from '../widgets/AppDialog.vue';
import TabList from '../widgets/TabList.vue';
import GeneralPage from './GeneralPage.vue';
import KeysPage from './KeysPage.vue';
import QuickLabelsPage from './QuickLabelsPage.vue';
import SoundPage from './SoundPage.vue';

const { page } = defineProps<{ page: string }>();

const PAGES = [
  { id: 'general', title: 'General', component: GeneralPage },
  { id: 'sound', title: 'Sound', component: SoundPage },
  { id: 'labels', title: 'Quick Labels', component: QuickLabelsPage },
  { id: 'keys', title: 'Keys', component: KeysPage },
];

const front = shallowRef(PAGES.find(({ id }) => id === page)!);
</script>

<template>
  <AppDialog title="Preferences" cancel="Close" :width="560">
    <TabList class="pages" name="preferences" label="Preferences" :entries="PAGES" :front @choose="front = $event" />
    <div class="page stack" role="tabpanel" :aria-labelledby="`preferences-${front.id}`">
      <component :is="front.component" />
    </div>
  </AppDialog>
</template>

<style scoped>
.pages {
  flex: none;
  margin: -6px -18px 4px;
  padding: 0 8px;
  box-shadow: inset 0 -1px var(--line);
}

.page {
  height: 350px;
  min-height: 0;
}

/* A setting on a line: its name, and then its control. */
.page :deep(.setting) {
  display: grid;
  flex: none;
  grid-template-columns: 200px minmax(0, 1fr);
  align-items: center;
  gap: 12px;
}
</style>
