<script setup lang="ts">
import { shallowRef } from 'vue';
import { printable } from '@shared/base/wording';
import { CODE_PAGES, codePageName, UTF_8 } from '@shared/text/code-pages';
import { call } from '../app/bridge';
import type { Tab } from '../app/tab';
import { useAnswer } from '../app/use-answer';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';
import FormField from '../widgets/FormField.vue';
import SelectField from '../widgets/SelectField.vue';

const { tab } = defineProps<{ tab: Tab }>();

const close = useClose<number>();
const options = [...CODE_PAGES].filter(([page]) => page !== UTF_8);
const codePage = shallowRef(tab.document.fallbackCodePage);
const texts = useAnswer(
  () => ({ handle: tab.handle, codePage: codePage.value }),
  (request) => call('metadata.previewCodePage', request),
);
</script>

<template>
  <AppDialog title="Text Encoding" confirm="Use" @confirm="close(codePage)">
    <p class="quiet">
      <template v-if="tab.document.declaredCodePage">
        This file declares {{ codePageName(tab.document.declaredCodePage) }} for its markers and tags.
      </template>
      Old programs wrote text without saying how. Choose the encoding that makes it read right; the file does not
      change.
    </p>
    <FormField label="Text that is not Unicode is"><SelectField v-model="codePage" :options /></FormField>
    <ul class="preview" aria-label="Preview" aria-live="polite">
      <li v-for="(text, index) in texts.value" :key="index" class="ellipsis">{{ printable(text) }}</li>
      <li v-if="texts.value?.length === 0" class="quiet">No text in this file depends on the choice.</li>
    </ul>
  </AppDialog>
</template>

<style scoped>
.preview {
  height: 150px;
  padding: 7px 10px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--well);
  line-height: 22px;
  list-style: none;
}
</style>
