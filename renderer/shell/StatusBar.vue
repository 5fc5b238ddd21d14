<script setup lang="ts">
import { TriangleAlert, X } from '@lucide/vue';
import { computed } from 'vue';
import { formatClock } from '@shared/base/time';
import { counted } from '@shared/base/wording';
import { describeFormat } from '@shared/samples/format';
import { cancelJob, useJobs } from '../app/jobs';
import { useWorkspace } from '../app/workspace';
import { describeListening } from '../transport/listening';
import PointerReadout from '../waveform/PointerReadout.vue';
import IconButton from '../widgets/IconButton.vue';

const workspace = useWorkspace();
const jobs = useJobs();

const tab = computed(() => workspace.tab);
const listening = computed(() => workspace.heard && describeListening(workspace.heard));
const state = computed(() =>
  workspace.front?.edited ? 'Edited' : tab.value && tab.value.place.folder === undefined ? 'Not saved yet' : 'Saved',
);
</script>

<template>
  <footer class="quiet">
    <template v-if="tab">
      <span>{{ describeFormat(tab.document.format) }}</span>
      <span>{{ formatClock(tab.frames, tab.document.format.sampleRate) }}</span>
      <span v-if="tab.document.container !== 'RIFF'">{{ tab.document.container }}</span>
      <button v-if="tab.document.problems.length > 0" class="plain problems" @click="tab.panel = 'problems'">
        <TriangleAlert aria-hidden="true" />
        {{ counted(tab.document.problems.length, 'problem') }}
      </button>
    </template>
    <slot />
    <PointerReadout />
    <span v-if="listening" class="listening ellipsis">{{ listening }}</span>
    <span v-if="tab && tab.scan.fraction < 1" class="row">
      Reading the waveform
      <progress :value="tab.scan.fraction" aria-label="Reading the waveform" />
    </span>
    <span v-for="job in jobs.running" :key="job.id" class="row job">
      <span class="ellipsis">{{ job.title }}</span>
      <progress :value="job.fraction" :aria-label="job.title" />
      <span v-if="job.timeLeft" class="numeric">{{ job.timeLeft }}</span>
      <IconButton :icon="X" :label="`Cancel: ${job.title}`" @click="cancelJob(job.id)" />
    </span>
    <span v-if="workspace.front" role="status" :class="{ edited: workspace.front.edited }">{{ state }}</span>
  </footer>
</template>

<style scoped>
footer {
  --control-height: 20px;

  display: flex;
  flex: none;
  align-items: center;
  gap: 18px;
  height: 26px;
  padding: 0 14px;
  border-top: 1px solid var(--line);
  background: var(--backdrop);
  font-size: 11.5px;
  white-space: nowrap;
}

.problems {
  color: var(--warning);
}

.edited,
.listening {
  color: var(--accent);
}

/* A job that is over at once never shows. */
.job {
  min-width: 0;
  animation: appear 0s 0.2s both;
}

@keyframes appear {
  from {
    visibility: hidden;
  }
}
</style>
