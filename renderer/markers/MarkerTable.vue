<script setup lang="ts">
import { Captions, Flag, Paperclip, Plus, RectangleHorizontal, SearchX, Trash2, TriangleAlert } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import { grouped, printable } from '@shared/base/wording';
import type { Marker } from '@shared/model/document';
import { keyOf, showContextMenu } from '../app/actions';
import { focusArea } from '../app/focus';
import type { Tab } from '../app/tab';
import { parseFrames, showLength, showPosition } from '../app/time-display';
import ActionButton from '../controls/ActionButton.vue';
import TextField from '../controls/TextField.vue';
import { MOST_CELL_CHARACTERS, sortedBy, type Column, type Sorting } from '../widgets/data-grid';
import DataGrid from '../widgets/DataGrid.vue';
import EmptyState from '../widgets/EmptyState.vue';
import { inspect, nounFor, setLabel, setNote, setTime } from './commands';

const { tab } = defineProps<{ tab: Tab }>();

const COLUMNS: readonly Column[] = [
  { id: 'label', title: 'Label', width: 'minmax(120px, 3fr)', sortable: true },
  { id: 'start', title: 'Start', width: '104px', numeric: true, sortable: true },
  { id: 'end', title: 'End', width: '104px', numeric: true, sortable: true },
  { id: 'length', title: 'Length', width: '104px', numeric: true, sortable: true },
  { id: 'note', title: 'Note', width: 'minmax(80px, 4fr)', sortable: true },
  { id: 'id', title: 'Id', width: '64px', numeric: true, sortable: true },
];
const VALUES: Record<string, (marker: Marker) => string | number> = {
  label: ({ label }) => label,
  start: ({ position }) => position,
  end: ({ position, length }) => position + length,
  length: ({ length }) => length,
  note: ({ note }) => note,
  id: ({ id }) => id,
};

const search = shallowRef('');
const sorting = shallowRef<Sorting>({ column: 'start', descending: false });
const editing = shallowRef<{ id: number; column: string }>();

const markers = computed(() => tab.document.markers);
const rows = computed(() => {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  const matches = ({ label, note, texts }: Marker): boolean => {
    const text = [label, note, ...texts.map((entry) => entry.text)].join('\n').toLowerCase();
    return words.every((word) => text.includes(word));
  };
  const found = words.length > 0 ? markers.value.filter(matches) : markers.value;
  const { column, descending } = sorting.value;
  return column === 'start' && !descending ? found : sortedBy(found, VALUES[column]!, descending);
});

function textOf(marker: Marker, column: string): string {
  const value = VALUES[column]!(marker);
  if (typeof value === 'string' || column === 'id') return String(value);
  if (column !== 'start' && marker.length === 0) return '';
  return (column === 'length' ? showLength : showPosition)(value, tab.document);
}

function apply(marker: Marker, column: string, text: string): void {
  if (column === 'label') setLabel(tab, marker, text);
  else if (column === 'note') setNote(tab, marker, text);
  else if (column !== 'start' && text.trim() === '') setTime(tab, marker, 'length', 0);
  else if (column === 'start' || column === 'end')
    setTime(tab, marker, column, parseFrames(text, tab.document, 'position'));
  else setTime(tab, marker, 'length', parseFrames(text, tab.document, 'length'));
}

function select(ids: number[]): void {
  tab.selectMarkers(ids);
  if (ids.length === 1) tab.reveal(tab.cursor);
}

function edit(marker: Marker | undefined, column = 'label'): void {
  // A one-line field would flatten a note of several lines.
  if (column === 'note' && marker?.note.includes('\n')) void inspect('inspector-note');
  else editing.value = marker && column !== 'id' ? { id: marker.id, column } : undefined;
}

function finishEditing(how: 'key' | 'blur', column: string): void {
  if (how === 'key') focusArea('markers');
  if (editing.value?.column === column) editing.value = undefined;
}

function editNextCell(marker: Marker, column: string, event: KeyboardEvent): void {
  focusArea('markers');
  edit(marker, COLUMNS[COLUMNS.findIndex(({ id }) => id === column) + (event.shiftKey ? -1 : 1)]?.id ?? 'id');
}
</script>

<template>
  <EmptyState v-if="markers.length === 0" :icon="Flag" title="No markers yet">
    Press
    <kbd>{{ keyOf('marker.add') ?? 'Add Marker' }}</kbd>
    to mark the cursor or the playhead. Select some audio first to make a region.
    <template #action><ActionButton action="marker.add" :icon="Plus" text="Add Marker" /></template>
  </EmptyState>
  <template v-else>
    <div class="toolbar">
      <ActionButton action="marker.add" :icon="Plus" text="Add" />
      <ActionButton action="marker.delete" :icon="Trash2" />
      <span class="spacer" />
      <span v-if="search" class="quiet numeric" role="status">
        {{ grouped(rows.length) }} of {{ grouped(markers.length) }}
      </span>
      <input
        v-model="search"
        class="search"
        type="search"
        placeholder="Search"
        aria-label="Search markers"
        data-area="marker-search"
        @keydown.enter.prevent="rows[0] && (select([rows[0].id]), focusArea('markers'))"
      />
    </div>
    <EmptyState v-if="rows.length === 0" :icon="SearchX" title="Nothing found">
      Labels, notes and texts are searched.
    </EmptyState>
    <DataGrid
      v-else
      v-model:sorting="sorting"
      label="Markers"
      data-area="markers"
      :rows
      :columns="COLUMNS"
      :key-of="(marker) => marker.id"
      :selected="tab.selectedIds"
      @select="select"
      @activate="edit"
      @menu="showContextMenu('marker')"
      @keydown.f2.prevent="edit(tab.selectedMarkers[0])"
    >
      <template #cell="{ row, column }">
        <component
          :is="row.length > 0 ? RectangleHorizontal : Flag"
          v-if="column === 'label'"
          :class="row.length > 0 ? 'region' : 'point'"
          role="img"
          aria-hidden="false"
          :aria-label="nounFor([row])"
        />
        <TextField
          v-if="editing?.id === row.id && editing.column === column"
          focused
          :aria-label="`Edit ${column}`"
          :value="textOf(row, column)"
          :apply="(text) => apply(row, column, text)"
          @done="finishEditing($event, column)"
          @keydown.tab.prevent="editNextCell(row, column, $event)"
        />
        <span
          v-else
          class="ellipsis"
          :class="{ quiet: column === 'id' || column === 'note', untitled: column === 'label' && !row.label }"
        >
          {{ printable(textOf(row, column), MOST_CELL_CHARACTERS) }}
        </span>
        <template v-if="column === 'label'">
          <span v-if="row.texts.some(({ text }) => text)" class="badge quiet" title="Has texts">
            <Captions aria-hidden="true" />
          </span>
          <span v-if="row.files.length > 0" class="badge quiet" title="Has attachments">
            <Paperclip aria-hidden="true" />
          </span>
          <span v-if="row.position > tab.frames" class="badge late" title="Past the end of the audio">
            <TriangleAlert aria-hidden="true" />
          </span>
        </template>
      </template>
    </DataGrid>
  </template>
</template>

<style scoped>
.search {
  width: 200px;
}

svg.point,
svg.region,
.badge svg {
  width: 13px;
  height: 13px;
}

.point {
  color: var(--marker);
  fill: var(--marker-fill);
}

.region {
  color: var(--region);
  fill: var(--region-fill);
}

.untitled::before {
  content: 'No label';
  color: var(--text-quiet);
  font-style: italic;
}

.badge {
  display: flex;
}

.late {
  color: var(--warning);
}
</style>
