<script setup lang="ts">
/** A chunk of XML as a save would write it now. */
import { Code } from '@lucide/vue';
import { xmlKind, xmlNameOf } from '@shared/document/edits/xml-text';
import { call } from '../app/bridge';
import type { Tab } from '../app/tab';
import { useAnswer } from '../app/use-answer';
import ContentView from '../chunks/ContentView.vue';
import EmptyState from '../widgets/EmptyState.vue';

const { tab, group } = defineProps<{ tab: Tab; group: string }>();

const content = useAnswer(
  () => tab.document,
  async () => (await call('metadata.view', { handle: tab.handle, group })) ?? null,
);
</script>

<template>
  <EmptyState v-if="content.value === null" :icon="Code" :title="`No ${xmlNameOf(xmlKind(group))} in this file`">
    Edit as Text starts it.
  </EmptyState>
  <ContentView v-else :content="content.value ?? { rows: [], isPartial: false }" />
</template>
