<script setup lang="ts">
/** The file's cover. The slot stands in where there is none that can be shown. */
import { COVER_KEY } from '@shared/chunks/id3-cover';
import { call } from '../app/bridge';
import type { Tab } from '../app/tab';
import { useAnswer } from '../app/use-answer';
import { usePictureUrl } from '../widgets/use-picture-url';

const { tab } = defineProps<{ tab: Tab }>();

const cover = useAnswer(
  () => COVER_KEY in tab.document.fields && `${tab.document.source} ${tab.document.fields[COVER_KEY]}`,
  async (hasOne) => (hasOne ? call('metadata.cover', { handle: tab.handle }) : undefined),
);
const url = usePictureUrl(() => cover.value);
</script>

<template>
  <img v-if="url" :src="url" alt="The cover" draggable="false" @error="url = undefined" />
  <slot v-else />
</template>
