<script setup lang="ts">
/** iXML, XMP or ID3 as a save would write it now. */
import { call } from '../app/bridge';
import type { Tab } from '../app/tab';
import ContentView from '../chunks/ContentView.vue';
import { useAnswer } from './ask-main';

const { tab, group } = defineProps<{ tab: Tab; group: 'ixml' | 'xmp' | 'id3' }>();

const content = useAnswer([() => tab.document], () => call('metadata.view', { handle: tab.handle, group }));
</script>

<template>
  <ContentView :content="content ?? { rows: [], isPartial: false }" />
</template>
