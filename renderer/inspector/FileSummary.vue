<script setup lang="ts">
/** The file at a glance, while no marker is selected. */
import { CircleCheck, FlagTriangleRight, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { toDecibels } from '@shared/base/numbers';
import { formatTimecode } from '@shared/base/time';
import { counted, printable } from '@shared/base/wording';
import { timeReferenceOf } from '@shared/model/timecode';
import { describeFormat } from '@shared/samples/format';
import { hasSound } from '../app/conditions';
import { showLevel } from '../app/level-display';
import type { Tab } from '../app/tab';
import { showLength, timecodeRateFor } from '../app/time-display';
import ActionButton from '../controls/ActionButton.vue';
import { offeredMarkers } from '../markers/foreign-layer';
import CoverImage from '../metadata/CoverImage.vue';
import { peakOf } from '../waveform/magnification';
import { useFileLevels } from './use-file-levels';

const { tab } = defineProps<{ tab: Tab }>();

const MOST_CHARACTERS = 240;
const MOST_PROBLEMS = 3;

const { levels, ask } = useFileLevels(tab);

/** The first of these fields that is filled in. */
function field(...keys: string[]): string {
  return printable(keys.map((key) => tab.document.fields[key]?.trim()).find(Boolean) ?? '', MOST_CHARACTERS);
}

const title = computed(
  () => field('info.INAM', 'id3.TIT2', 'library.fxName', 'xmp.title', 'cart.title') || tab.place.name,
);
const byline = computed(() => field('info.IART', 'id3.TPE1', 'xmp.artist', 'cart.artist', 'ixml.project'));
const offered = computed(() => offeredMarkers(tab.document).length);
const facts = computed(() => {
  const { document, frames } = tab;
  const { format, fields } = document;
  const rate = timecodeRateFor(document);
  const start = timeReferenceOf(fields);
  const peak = levels.value?.peak ?? toDecibels(peakOf(tab));
  return Object.entries({
    Scene: field('ixml.scene'),
    Take: [field('ixml.take'), fields['ixml.circled'] === 'TRUE' && 'circled'].filter(Boolean).join(', '),
    Note: field('ixml.note'),
    Recorded: `${field('bext.originationDate', 'info.ICRD')} ${field('bext.originationTime')}`.trim(),
    Timecode: start > 0 && `${formatTimecode(start, format.sampleRate, rate)} at ${rate}`,
    Duration: showLength(frames, document),
    Format: describeFormat(format),
    Peak: hasSound(tab) && (tab.scan.fraction < 1 ? '…' : `${showLevel(peak)} dBFS`),
  }).filter(([, value]) => value);
});
const loudness = computed(() => {
  const stored = field('bext.loudnessValue');
  if (!levels.value) return stored ? `${showLevel(Number(stored))} LUFS, as stored` : ask.value ? '' : '…';
  const { integrated } = levels.value;
  return integrated === undefined ? 'Too short or too quiet' : `${showLevel(integrated)} LUFS`;
});
</script>

<template>
  <section class="stack" aria-label="This file">
    <header class="selectable">
      <CoverImage :tab />
      <div>
        <h2>{{ title }}</h2>
        <p v-if="byline" class="quiet">{{ byline }}</p>
      </div>
    </header>
    <dl class="numeric selectable">
      <template v-for="[name, value] in facts" :key="name">
        <dt class="quiet">{{ name }}</dt>
        <dd>{{ value }}</dd>
      </template>
      <template v-if="hasSound(tab)">
        <dt class="quiet">Loudness</dt>
        <dd>
          {{ loudness }}
          <button v-if="ask" type="button" class="link" @click="ask">Measure</button>
        </dd>
      </template>
    </dl>
  </section>
  <section v-if="offered > 0" class="stack">
    <p class="quiet">Other chunks hold {{ counted(offered, 'marker') }} that the list lacks, drawn dashed.</p>
    <ActionButton
      action="metadata.importMarkers"
      :icon="FlagTriangleRight"
      :text="offered > 1 ? 'Take Them In' : 'Take It In'"
    />
  </section>
  <section class="stack">
    <p v-if="tab.document.problems.length === 0" class="row quiet">
      <CircleCheck aria-hidden="true" />
      No problems
    </p>
    <template v-else>
      <button type="button" class="link problems" @click="tab.panel = 'problems'">
        <TriangleAlert aria-hidden="true" />
        Show {{ counted(tab.document.problems.length, 'problem') }}
      </button>
      <p v-for="({ message }, index) in tab.document.problems.slice(0, MOST_PROBLEMS)" :key="index" class="quiet">
        {{ message }}
      </p>
    </template>
  </section>
</template>

<style scoped>
section {
  padding: 12px 14px;
  overflow-wrap: anywhere;

  + section {
    border-top: 1px solid var(--line);
  }

  > button {
    align-self: start;
  }
}

header {
  display: flex;
  align-items: center;
  gap: 10px;
}

header :deep(img) {
  flex: none;
  width: 56px;
  height: 56px;
  border-radius: var(--radius);
  object-fit: cover;
}

h2 {
  font-size: 14px;
}

dl {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  gap: 5px 12px;
}

button.link {
  height: auto;
  padding: 0;
  border: 0;
  background: none;
  color: var(--accent);
  outline-offset: 2px;

  &:hover {
    background: none;
    text-decoration: underline;
  }

  &.problems {
    color: var(--warning);
  }
}
</style>
