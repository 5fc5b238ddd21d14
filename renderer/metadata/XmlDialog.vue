<script setup lang="ts">
import { onMounted, shallowRef, useTemplateRef } from 'vue';
import { withXml, xmlKind, xmlNameOf } from '@shared/document/edits/xml-text';
import { attempt } from '../app/attempt';
import type { Tab } from '../app/tab';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';

const { tab, group, markup } = defineProps<{ tab: Tab; group: string; markup: string }>();

const close = useClose();
const name = xmlNameOf(xmlKind(group));
const editor = useTemplateRef('editor');
/** A text area knows only line feeds. */
const shown = markup.replace(/\r\n?/g, '\n');
const typed = shallowRef(shown);
const error = shallowRef<string>();

function apply(): void {
  if (typed.value === shown) return close();
  const text = markup.includes('\r\n') ? typed.value.replaceAll('\n', '\r\n') : typed.value;
  error.value = attempt(() => tab.edit(`Edit ${name}`, (document) => withXml(document, group, text))).error;
  if (error.value === undefined) close();
}

onMounted(() => editor.value!.setSelectionRange(0, 0));
</script>

<template>
  <AppDialog :title="`Edit ${name}`" confirm="Apply" :width="780" @confirm="apply">
    <textarea ref="editor" v-model="typed" :aria-label="name" :aria-invalid="!!error" :spellcheck="false" />
    <p v-if="error" class="callout" role="alert">{{ error }}</p>
    <p v-else class="quiet">The text is taken only if it is well-formed. Other chunks do not follow it.</p>
  </AppDialog>
</template>

<style scoped>
textarea {
  height: 56vh;
  max-height: none;
  font: 11.5px/1.5 var(--font-mono);
  tab-size: 2;
  field-sizing: fixed;
}
</style>
