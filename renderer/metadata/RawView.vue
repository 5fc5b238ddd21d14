<script setup lang="ts">
/** iXML, XMP or ID3 as a save would write it now. */
import { call } from '../app/bridge';
import type { Tab } from '../app/tab';
import { useAnswer } from '../app/use-answer';
import ContentView from '../chunks/ContentView.vue';

const { tab, group } = defineProps<{ tab: Tab; group: 'ixml' | 'xmp' | 'id3' }>();

const content = useAnswer(
  () => tab.document,
  () => call('metadata.view', { handle: tab.handle, group }),
);
</script>

<template>
  <ContentView :content="content.value ?? { rows: [], isPartial: false }" />
</template>
