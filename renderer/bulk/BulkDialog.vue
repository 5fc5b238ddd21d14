<script setup lang="ts">
/** The frame of a bulk edit: it shows the result on the waveform while the user types, and applies it as one step. */
import { computed, onBeforeUnmount, shallowRef, watchEffect } from 'vue';
import { counted, grouped, printable } from '@shared/base/wording';
import { attempt } from '../app/attempt';
import type { Tab } from '../app/tab';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';
import { applyToMarkers, changedMarkers, defaultScope, type BulkEdit } from './commands';
import ScopeField from './ScopeField.vue';

const { tab, title, edit } = defineProps<{ tab: Tab; title: string; confirm: string; edit: BulkEdit }>();
const close = useClose();

const ids = shallowRef(defaultScope(tab));
const result = computed(() => attempt(() => edit(tab.document, ids.value)));
const changed = computed(() => changedMarkers(tab.document, result.value.value ?? tab.document));
const example = computed(() => {
  const [after] = changed.value;
  const before = tab.document.markers.find(({ id }) => id === after?.id);
  return after && before?.label !== after.label ? `, the first to “${printable(after.label, 60)}”` : '';
});

const showOnWaveform = (document?: Tab['document']): void => void Object.assign(tab, { preview: document });
watchEffect(() => showOnWaveform(result.value.value));
onBeforeUnmount(() => showOnWaveform());

function apply(): void {
  applyToMarkers(tab, title, edit, ids.value);
  close();
}
</script>

<template>
  <AppDialog :title :confirm :disabled="changed.length === 0" aside @confirm="apply">
    <slot />
    <ScopeField v-model="ids" :tab />
    <p :class="result.error ? 'danger' : 'quiet ellipsis'" role="status">
      {{ result.error ?? `Changes ${grouped(changed.length)} of ${counted(ids.size, 'marker')}${example}.` }}
    </p>
  </AppDialog>
</template>
