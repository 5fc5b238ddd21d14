<script setup lang="ts">
import { computed } from 'vue';
import { sumOf } from '@shared/base/numbers';
import { counted, grouped } from '@shared/base/wording';
import { findingsIn } from './findings';
import type { FolderTab } from './folder-tab';

const { tab: folder } = defineProps<{ tab: FolderTab }>();
const { sheet, lines, selection, query, listing } = folder;

const rules = computed(() => query.value.rules);
const unreadable = computed(() => sheet.all.filter(({ file }) => file.error).length);
const breaking = computed(() => sheet.all.filter((entry) => findingsIn(entry, rules.value).length > 0).length);
const cells = computed(() => sumOf(sheet.unsaved, (entry) => Object.keys(entry.cells).length));
const faults = computed(() => sumOf(sheet.unsaved, (entry) => Object.keys(entry.faults).length));
</script>

<template>
  <span class="numeric" aria-live="polite" :aria-busy="listing.state === 'reading'">
    {{ lines.length < sheet.size && listing.state !== 'reading' ? `${grouped(lines.length)} of ` : ''
    }}{{ counted(sheet.size, 'file') }}
  </span>
  <span v-if="selection.ids.value.size > 1">{{ grouped(selection.ids.value.size) }} selected</span>
  <span v-if="cells > 0">{{ counted(cells, 'unsaved cell') }}</span>
  <button v-if="faults > 0" class="plain danger" @click="folder.ask({ filter: 'unsaved' })">
    {{ grouped(faults) }} to correct
  </button>
  <button v-if="unreadable > 0" class="plain danger" @click="folder.ask({ filter: 'findings' })">
    {{ grouped(unreadable) }} unreadable
  </button>
  <button v-if="breaking > 0" class="plain warning" @click="folder.ask({ filter: 'findings' })">
    {{ counted(breaking, 'file') }} with findings
  </button>
  <span v-else-if="rules.length > 0">No findings</span>
  <button v-if="listing.state === 'stopped' || listing.state === 'failed'" class="plain warning" @click="folder.read()">
    {{ listing.error ?? 'Reading was stopped.' }} Read again
  </button>
</template>

<style scoped>
.warning {
  color: var(--warning);
}
</style>
