<script setup lang="ts">
import { ArrowDown, ArrowUp, GripVertical, ListMusic, Plus, Trash2, Volume2 } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import { clamp, firstIndexWhere } from '@shared/base/numbers';
import { byId } from '@shared/base/records';
import { moveSegment, removeSegments, updateSegment, type SegmentChange } from '@shared/document/edits/playlist';
import { segmentRanges } from '@shared/document/play-order';
import { programLength } from '@shared/playback/program';
import { hasSound } from '../app/conditions';
import type { Tab } from '../app/tab';
import { showLength, showPosition } from '../app/time-display';
import ActionButton from '../controls/ActionButton.vue';
import TextField from '../controls/TextField.vue';
import TimeField from '../controls/TimeField.vue';
import { usePlayback } from '../transport/playback';
import PlayButton from '../transport/PlayButton.vue';
import type { Column } from '../widgets/data-grid';
import DataGrid from '../widgets/DataGrid.vue';
import EmptyState from '../widgets/EmptyState.vue';
import IconButton from '../widgets/IconButton.vue';
import { editPlaylist, isPlayingList, playFrom } from './commands';
import { markerName } from './marker-name';

const { tab } = defineProps<{ tab: Tab }>();

const COLUMNS: readonly Column[] = [
  { id: 'order', title: 'Order', width: '64px' },
  { id: 'marker', title: 'Marker', width: 'minmax(120px, 1fr)' },
  { id: 'start', title: 'Start', width: '104px', numeric: true },
  { id: 'length', title: 'Length', width: '116px', numeric: true },
  { id: 'loops', title: 'Plays', width: '76px', numeric: true },
  { id: 'at', title: 'Heard at', width: '104px', numeric: true },
];

const playback = usePlayback();
const chosen = shallowRef<ReadonlySet<number>>(new Set());

const rows = computed(() => {
  const document = tab.shown;
  const markers = byId(document.markers);
  let until = 0;
  return segmentRanges(document).map((range, index) => {
    const segment = document.playlist[index]!;
    const at = until;
    until += programLength(range ? [range] : []);
    return { index, segment, marker: markers.get(segment.marker), range, at, until };
  });
});
const total = computed(() => rows.value.at(-1)?.until ?? 0);
/** Undo may take chosen rows away. */
const selected = computed(() => new Set([...chosen.value].filter((index) => index < tab.document.playlist.length)));
const only = computed(() => (selected.value.size === 1 ? [...selected.value][0] : undefined));
const skipped = computed(() => total.value - programLength(playback.playing?.program ?? []));
const heard = computed(() =>
  isPlayingList() ? firstIndexWhere(rows.value, ({ until }) => until > skipped.value + playback.played) : -1,
);

function select(indexes: number[]): void {
  chosen.value = new Set(indexes);
  const range = only.value === undefined ? undefined : rows.value[only.value]!.range;
  if (!range) return;
  tab.selectRange(range.start, range.end);
  tab.reveal(range.start);
}

function change(index: number, values: SegmentChange): void {
  editPlaylist(tab, 'Change Segment', (document) => updateSegment(document, index, values));
  select([index]);
}

const placeNear = (index: number): number => clamp(index, 0, rows.value.length - 1);

function move(by: number): void {
  const from = only.value;
  if (from === undefined) return;
  editPlaylist(tab, 'Move Segment', (document) => moveSegment(document, from, from + by));
  chosen.value = new Set([placeNear(from + by)]);
}

function remove(): void {
  const [first] = selected.value;
  if (first === undefined) return;
  editPlaylist(tab, 'Remove from Playlist', (document) => removeSegments(document, selected.value));
  chosen.value = new Set([placeNear(first)].filter((index) => index >= 0));
}

function drag(from: number, event: PointerEvent): void {
  const handle = event.currentTarget as Element;
  if (!handle.hasPointerCapture(event.pointerId)) return;
  const { top, height } = handle.closest('[role=row]')!.getBoundingClientRect();
  const to = placeNear(from + Math.floor((event.clientY - top) / height));
  tab.preview = moveSegment(tab.document, from, to);
  chosen.value = new Set([to]);
}

function drop(): void {
  const { preview } = tab;
  if (preview) editPlaylist(tab, 'Move Segment', () => preview);
}
</script>

<template>
  <EmptyState v-if="rows.length === 0" :icon="ListMusic" title="No playlist">
    A playlist plays parts of the file in any order, without changing the audio. Each segment starts at a marker.
    <template #action><ActionButton action="playlist.choose" :icon="Plus" text="Add Segments…" /></template>
  </EmptyState>
  <template v-else>
    <div class="toolbar">
      <PlayButton action="playlist.play" />
      <ActionButton action="playlist.choose" :icon="Plus" text="Add…" />
      <IconButton :icon="ArrowUp" label="Move Up" :disabled="!only" @click="move(-1)" />
      <IconButton
        :icon="ArrowDown"
        label="Move Down"
        :disabled="only === undefined || only === rows.length - 1"
        @click="move(1)"
      />
      <IconButton :icon="Trash2" label="Remove from the Playlist" :disabled="selected.size === 0" @click="remove" />
      <span class="spacer" />
      <span class="quiet numeric">Plays for {{ showLength(total, tab.document) }}</span>
      <span class="hint">plst</span>
    </div>
    <DataGrid
      label="Playlist"
      :rows
      :columns="COLUMNS"
      :key-of="(row) => row.index"
      :selected
      @select="select"
      @activate="
        (row, column) => column !== 'length' && column !== 'loops' && hasSound(tab) && playFrom(tab, row.index)
      "
      @keydown.delete.self.prevent="remove"
      @keydown.alt.up.prevent="move(-1)"
      @keydown.alt.down.prevent="move(1)"
    >
      <template #cell="{ row: { index, segment, marker, range, at }, column }">
        <span
          v-if="column === 'order'"
          class="handle row quiet numeric"
          title="Drag to reorder"
          @pointerdown="($event.currentTarget as Element).setPointerCapture($event.pointerId)"
          @pointermove="drag(index, $event)"
          @lostpointercapture="drop"
        >
          <Volume2 v-if="index === heard" class="heard" role="img" aria-hidden="false" aria-label="Playing" />
          <GripVertical v-else aria-hidden="true" />
          {{ index + 1 }}
        </span>
        <span v-else-if="column === 'marker'" class="ellipsis" :class="{ danger: !marker }">
          {{ marker ? markerName(marker) : `Marker ${segment.marker} is missing` }}
        </span>
        <template v-else-if="column === 'start'">{{ marker && showPosition(marker.position, tab.document) }}</template>
        <TimeField
          v-else-if="column === 'length'"
          kind="length"
          :aria-label="`Length of segment ${index + 1}`"
          :document="tab.document"
          :frames="segment.length"
          :apply="(length) => change(index, { length })"
        />
        <TextField
          v-else-if="column === 'loops'"
          class="numeric"
          :aria-label="`Plays of segment ${index + 1}`"
          :value="String(Math.max(1, segment.loops))"
          :apply="(text) => change(index, { loops: Number(text) })"
        />
        <span v-else class="quiet">{{ range ? showLength(at, tab.document) : 'Skipped' }}</span>
      </template>
    </DataGrid>
  </template>
</template>

<style scoped>
.handle {
  flex: 1;
  gap: 4px;
  height: 100%;
  cursor: grab;
  touch-action: none;
}

.heard {
  color: var(--accent);
}

[role='gridcell'] > input.numeric:not(:focus, :hover, [aria-invalid]) {
  border-color: transparent;
  background: none;
}

[aria-selected='true'] > [role='gridcell'] > input.numeric:not(:focus, [aria-invalid]) {
  border-color: var(--line-strong);
}
</style>
