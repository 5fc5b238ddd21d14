<script setup lang="ts">
/** The choice between the selected markers and all of them. Without a selection there is none to show. */
import { counted } from '@shared/base/wording';
import type { MarkerIds } from '@shared/document/edits/bulk-markers';
import type { Tab } from '../app/tab';
import { allIds } from './commands';

const { tab } = defineProps<{ tab: Tab }>();
const ids = defineModel<MarkerIds>({ required: true });
</script>

<template>
  <label v-if="tab.selectedIds.size > 0 && tab.selectedIds.size < tab.document.markers.length" class="row">
    <input
      type="checkbox"
      :checked="ids === tab.selectedIds"
      @change="ids = ids === tab.selectedIds ? allIds(tab) : tab.selectedIds"
    />
    Only the {{ counted(tab.selectedIds.size, 'selected marker') }}
  </label>
</template>
