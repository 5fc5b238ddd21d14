<script setup lang="ts">
import { shallowRef } from 'vue';
import { byId } from '@shared/base/records';
import type { Marker } from '@shared/model/document';
import type { Tab } from '../app/tab';
import { showLength, showPosition } from '../app/time-display';
import AppDialog from '../widgets/AppDialog.vue';
import type { Column } from '../widgets/data-grid';
import DataGrid from '../widgets/DataGrid.vue';
import { useClose } from '../widgets/dialogs';
import { markerName } from './marker-name';

const { tab } = defineProps<{ tab: Tab }>();

const COLUMNS: readonly Column[] = [
  { id: 'label', title: 'Marker', width: 'minmax(0, 1fr)' },
  { id: 'start', title: 'Start', width: '104px', numeric: true },
  { id: 'length', title: 'Length', width: '104px', numeric: true },
];

const close = useClose<Marker[]>();
const { document } = tab;
const chosen = shallowRef(tab.selectedIds);

function add(): void {
  const markers = byId(document.markers);
  close([...chosen.value].map((id) => markers.get(id)!));
}
</script>

<template>
  <AppDialog title="Add to the Playlist" confirm="Add" :width="500" :disabled="chosen.size === 0" @confirm="add">
    <p class="quiet">Segments are added in the order that you choose them. A point plays up to the next marker.</p>
    <div class="list framed">
      <DataGrid
        label="Markers to add"
        :rows="document.markers"
        :columns="COLUMNS"
        :key-of="(marker) => marker.id"
        :selected="chosen"
        @select="chosen = new Set($event)"
        @activate="add"
      >
        <template #cell="{ row, column }">
          <span v-if="column === 'label'" class="ellipsis">{{ markerName(row) }}</span>
          <template v-else-if="column === 'start'">{{ showPosition(row.position, document) }}</template>
          <template v-else-if="row.length > 0">{{ showLength(row.length, document) }}</template>
        </template>
      </DataGrid>
    </div>
  </AppDialog>
</template>

<style scoped>
.list {
  height: 272px;
}
</style>
