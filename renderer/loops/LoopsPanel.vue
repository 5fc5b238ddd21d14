<script setup lang="ts">
import { Blend, Ear, Plus, Repeat, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { printable } from '@shared/base/wording';
import { regionOfLoop } from '@shared/document/edits/loops';
import { loopLength } from '@shared/model/document';
import { whyUndecodable } from '@shared/samples/codecs';
import { runAction } from '../app/actions';
import { isDecodable } from '../app/conditions';
import type { Tab } from '../app/tab';
import { showLength } from '../app/time-display';
import ActionButton from '../controls/ActionButton.vue';
import PlayButton from '../transport/PlayButton.vue';
import { MOST_CELL_CHARACTERS, type Column } from '../widgets/data-grid';
import DataGrid from '../widgets/DataGrid.vue';
import EmptyState from '../widgets/EmptyState.vue';
import { audibleRange, chooseLoop, currentIndex } from './commands';
import LoopAdvice from './LoopAdvice.vue';
import LoopFields from './LoopFields.vue';
import SeamView from './SeamView.vue';
import TuningFields from './TuningFields.vue';

const { tab } = defineProps<{ tab: Tab }>();

const COLUMNS: readonly Column[] = [
  { id: 'name', title: 'Loop', width: 'minmax(0, 1fr)' },
  { id: 'length', title: 'Length', width: '92px', numeric: true },
];

const rows = computed(() => [...tab.shown.loops.entries()]);
const index = computed(() => currentIndex(tab));
const selected = computed(() => new Set([index.value]));
const loop = computed(() => tab.shown.loops[index.value]);

function select(indexes: number[]): void {
  chooseLoop(tab, indexes.findLast((other) => other !== index.value) ?? index.value);
  tab.reveal(loop.value!.start);
}
</script>

<template>
  <div class="toolbar">
    <template v-if="loop">
      <PlayButton action="loops.play" />
      <ActionButton action="loops.playSeam" :icon="Ear" text="Seam" />
      <ActionButton action="loops.crossfade" :icon="Blend" text="Crossfade…" />
      <ActionButton action="loops.add" :icon="Plus" />
      <ActionButton action="loops.remove" :icon="Trash2" />
    </template>
    <span class="spacer" />
    <TuningFields :tab />
    <span class="hint">smpl</span>
  </div>
  <EmptyState v-if="!loop" :icon="Repeat" title="No loops">
    Samplers and game engines repeat a loop while a sound is held. Select the audio to repeat, or loop the whole file.
    <template #action><ActionButton action="loops.add" :icon="Plus" text="Add Loop" /></template>
  </EmptyState>
  <div v-else class="columns">
    <DataGrid
      label="Loops"
      :rows
      :columns="COLUMNS"
      :key-of="([place]) => place"
      :selected
      @select="select"
      @activate="runAction('loops.play')"
      @keydown.delete.self.prevent="runAction('loops.remove')"
    >
      <template #cell="{ row: [place, one], column }">
        <template v-if="column === 'name'">
          <span class="numeric">{{ place + 1 }}</span>
          <span class="ellipsis quiet">
            {{ printable(regionOfLoop(tab.shown, one)?.label ?? '', MOST_CELL_CHARACTERS) }}
          </span>
        </template>
        <template v-else>{{ showLength(loopLength(one), tab.document) }}</template>
      </template>
    </DataGrid>
    <div class="details stack">
      <LoopFields :tab :loop />
      <SeamView v-if="audibleRange(tab)" :tab :loop />
      <p v-else class="callout">
        {{ isDecodable(tab) ? 'No audio lies between the ends of this loop.' : whyUndecodable(tab.document.format) }}
      </p>
    </div>
    <LoopAdvice v-if="audibleRange(tab)" :tab />
  </div>
</template>

<style scoped>
.columns {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(150px, 1fr) minmax(390px, 1.8fr) clamp(200px, 22%, 260px);
  min-height: 0;
}

.details {
  gap: 8px;
  padding: 8px 10px;
  overflow: auto;
  border-inline: 1px solid var(--line);
}
</style>
