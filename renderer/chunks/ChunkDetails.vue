<script setup lang="ts">
import { Binary, Download, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { chunkName, whyChunkStays } from '@shared/chunks/chunk-table';
import type { Chunk } from '@shared/riff/chunk';
import { call } from '../app/bridge';
import type { Tab } from '../app/tab';
import { useAnswer } from '../app/use-answer';
import IconButton from '../widgets/IconButton.vue';
import ContentView from './ContentView.vue';
import HexView from './HexView.vue';

const { tab, chunk, path } = defineProps<{ tab: Tab; chunk: Chunk; path: readonly number[] }>();
const showsBytes = defineModel<boolean>('showsBytes', { required: true });
defineEmits<{ remove: [] }>();

const request = (): { handle: number; path: number[] } => ({ handle: tab.handle, path: [...path] });
const content = useAnswer(
  () => tab.document.fallbackCodePage,
  () => call('chunks.inspect', request()),
);
const isOpaque = computed(() => content.value?.rows.length === 0 && !content.value.text);
const whyItStays = computed(() =>
  path.length > 1
    ? 'An entry is edited in its own panel, or removed with its list.'
    : whyChunkStays(chunk, tab.document),
);
</script>

<template>
  <div class="toolbar">
    <h2 class="ellipsis">{{ chunkName(chunk.id) ?? (path.length > 1 ? 'Entry' : 'Unknown chunk') }}</h2>
    <span class="quiet ellipsis spacer">{{ tab.edited ? 'without your unsaved edits' : '' }}</span>
    <button class="plain" :aria-pressed="showsBytes || isOpaque" :disabled="isOpaque" @click="showsBytes = !showsBytes">
      <Binary aria-hidden="true" />
      Hex
    </button>
    <IconButton :icon="Download" label="Save this chunk’s content" @click="call('chunks.saveOut', request())" />
    <IconButton
      :icon="Trash2"
      label="Remove this chunk"
      :tip="whyItStays"
      :disabled="!!whyItStays"
      @click="$emit('remove')"
    />
  </div>
  <HexView v-if="showsBytes || isOpaque" :handle="tab.handle" :start="chunk.offset" :end="chunk.end" />
  <ContentView v-else-if="content.value" :content="content.value" />
</template>

<style scoped>
.toolbar {
  --control-height: 22px;

  height: var(--row-height);
  padding: 0 7px 0 14px;
}
</style>
