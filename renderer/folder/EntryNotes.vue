<script setup lang="ts">
/** All that there is to say of one row: its outcome, damage, rival edits, findings, and markers that were found. */
import { Flag } from '@lucide/vue';
import { computed } from 'vue';
import { formatClock } from '@shared/base/time';
import { grouped, printable, quoted } from '@shared/base/wording';
import { hitsIn, titleOf } from './columns';
import { isOvertaken, valueIn, type Entry } from './entry';
import { findingsIn } from './findings';
import type { FolderTab } from './folder-tab';
import { openEntry } from './opening';

const { folder, entry } = defineProps<{ folder: FolderTab; entry: Entry }>();

interface Note {
  readonly tone: string;
  readonly title?: string;
  readonly message: string;
  readonly remedy?: string;
}

const MOST_SHOWN = 40;
const TONES = { done: 'good', skipped: 'plain', failed: 'bad' };

const notes = computed((): Note[] => {
  const { outcome, file, saved, cells } = entry;
  const overtaken = Object.keys(cells).filter((key) => isOvertaken(entry, key));
  return [
    ...(outcome ? [{ tone: TONES[outcome.state], message: outcome.message }] : []),
    ...(file.error && file.error !== outcome?.message ? [{ tone: 'bad', message: file.error }] : []),
    ...overtaken.map((key) => ({
      tone: 'doubtful',
      title: titleOf(key),
      message: `It has become ${quoted(valueIn(saved, key))} in the file since you typed over it.`,
    })),
    ...findingsIn(entry, folder.query.value.rules).map(({ key, message, remedy }) => ({
      tone: 'doubtful',
      title: key ? titleOf(key) : undefined,
      message,
      remedy,
    })),
    ...(file.document?.problems ?? []).map(({ message, remedy }) => ({ tone: 'doubtful', message, remedy })),
  ];
});
const hits = computed(() => hitsIn(entry, folder.query.value.search).filter(({ position }) => position !== undefined));
const hidden = computed(
  () => Math.max(0, hits.value.length - MOST_SHOWN) + Math.max(0, notes.value.length - MOST_SHOWN),
);
</script>

<template>
  <div v-if="hits.length > 0" class="hits" role="group" aria-label="Markers found">
    <button
      v-for="(hit, index) in hits.slice(0, MOST_SHOWN)"
      :key="index"
      class="plain"
      title="Open the file here"
      @click="openEntry(folder, entry, hit)"
    >
      <Flag aria-hidden="true" />
      <span class="ellipsis spacer">{{ printable(hit.text, 100) }}</span>
      <span class="quiet numeric">{{ formatClock(hit.position!, entry.file.document!.format.sampleRate, 0) }}</span>
    </button>
  </div>
  <ul v-if="notes.length > 0" class="selectable" aria-label="Notes on the file" tabindex="0">
    <li v-for="({ tone, title, message, remedy }, index) in notes.slice(0, MOST_SHOWN)" :key="index" :class="tone">
      <h3 v-if="title">{{ title }}</h3>
      {{ message }}
      <p v-if="remedy" class="quiet">{{ remedy }}</p>
    </li>
  </ul>
  <p v-if="hidden > 0" class="quiet">And {{ grouped(hidden) }} more.</p>
</template>

<style scoped>
.hits {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  margin: 0 -8px;
  text-align: left;

  button {
    text-align: inherit;
  }

  svg {
    color: var(--marker);
    fill: var(--marker-fill);
  }
}

ul {
  display: grid;
  gap: 8px;
  padding: 0;
  font-size: 11.5px;
  list-style: none;
  outline-offset: 3px;
  overflow-wrap: anywhere;
}

li {
  padding-left: 8px;
  border-left: 2px solid var(--line-strong);
}

.good {
  border-color: var(--loop);
}

.doubtful {
  border-color: var(--marker);
}

.bad {
  border-color: var(--danger);
}
</style>
