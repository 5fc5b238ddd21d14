<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { storeLoudness } from '@shared/document/edits/audio-loudness';
import { LEVEL_NAMES, type Levels } from '@shared/model/levels';
import { notify } from '../app/notices';
import type { Tab } from '../app/tab';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';
import { describeScope } from './editing';
import LevelList from './LevelList.vue';
import { useLevels } from './use-levels';

const { tab } = defineProps<{ tab: Tab }>();

const ALL_LEVELS = Object.keys(LEVEL_NAMES) as (keyof Levels)[];

const close = useClose();
const range = shallowRef(tab.selectionOrAll);
const isWhole = computed(() => range.value.end - range.value.start === tab.frames);
const { levels, progress } = useLevels(tab, range, false);

function confirm(): void {
  if (!isWhole.value) {
    range.value = { start: 0, end: tab.frames };
    return;
  }
  tab.edit('Write Loudness', (document) => storeLoudness(document, levels.value!));
  notify('The loudness is now in the broadcast metadata.');
  close();
}
</script>

<template>
  <AppDialog
    title="Loudness"
    :confirm="isWhole ? 'Write to Metadata' : 'Measure the Whole File'"
    :cancel="levels ? 'Close' : 'Cancel'"
    :width="380"
    :disabled="isWhole && levels?.peak === undefined"
    @confirm="confirm"
  >
    <p class="quiet numeric">{{ describeScope(tab, range) }}</p>
    <LevelList :levels :progress :shown="ALL_LEVELS" :format="tab.document.format" />
    <p class="quiet">
      By EBU R128. The figures of a whole file can be kept in its broadcast metadata.
      <span class="hint">bext</span>
    </p>
  </AppDialog>
</template>
