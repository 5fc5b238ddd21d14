<script setup lang="ts">
import { Flag, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { counted } from '@shared/base/wording';
import type { Tab } from '../app/tab';
import ActionButton from '../controls/ActionButton.vue';
import EmptyState from '../widgets/EmptyState.vue';
import FileSummary from './FileSummary.vue';
import MarkerDetails from './MarkerDetails.vue';

const { tab } = defineProps<{ tab: Tab }>();
const selected = computed(() => tab.selectedMarkers);
</script>

<template>
  <aside aria-label="Inspector" :tabindex="selected.length === 0 ? 0 : undefined">
    <MarkerDetails v-if="selected.length === 1" :key="selected[0]!.id" :tab :marker="selected[0]!" />
    <EmptyState v-else-if="selected.length > 1" :icon="Flag" :title="`${counted(selected.length, 'marker')} selected`">
      Drag or nudge them together, or use the Markers menu.
      <template #action><ActionButton action="marker.delete" :icon="Trash2" text="Delete" /></template>
    </EmptyState>
    <FileSummary v-else :tab />
  </aside>
</template>

<style scoped>
aside {
  display: flex;
  flex-direction: column;
  overflow-y: auto;
  contain: strict;
}
</style>
