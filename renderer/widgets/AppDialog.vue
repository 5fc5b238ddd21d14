<script setup lang="ts">
import { onBeforeUnmount, onMounted, useId, useTemplateRef } from 'vue';
import { useClose } from './dialogs';

const {
  width = 440,
  cancel = 'Cancel',
  confirm,
} = defineProps<{
  title: string;
  /** The default button's label. Without one there is only the button that closes. */
  confirm?: string;
  cancel?: string;
  disabled?: boolean;
  width?: number;
  /** Sits low on the right and dims nothing, for a dialog that previews on the waveform. */
  aside?: boolean;
}>();
const emit = defineEmits<{ confirm: [] }>();

const close = useClose();
const titleId = useId();
const element = useTemplateRef('element');

/** A closed list would open on Enter, where every other field confirms the dialog. */
function confirmFromList(event: KeyboardEvent): void {
  if (!(event.target instanceof HTMLSelectElement) || !confirm) return;
  event.preventDefault();
  event.target.form!.requestSubmit();
}

onMounted(() => element.value!.showModal());
// Closing it before it is removed hands the focus back.
onBeforeUnmount(() => element.value!.close());
</script>

<template>
  <dialog
    ref="element"
    :class="{ aside }"
    :style="{ width: `${width}px` }"
    :aria-labelledby="titleId"
    @cancel.prevent="close()"
  >
    <form @submit.prevent="disabled || emit('confirm')" @keydown.enter="confirmFromList">
      <h2 :id="titleId">{{ title }}</h2>
      <div class="body stack"><slot /></div>
      <footer class="row">
        <slot name="footer" />
        <span class="spacer" />
        <button type="button" @click="close()">{{ cancel }}</button>
        <button v-if="confirm" class="primary" :disabled :autofocus="!!$slots.footer">{{ confirm }}</button>
      </footer>
    </form>
  </dialog>
</template>

<style scoped>
dialog.aside {
  margin: auto 16px 36px auto;

  &::backdrop {
    background: none;
  }
}

form {
  display: flex;
  flex-direction: column;
  max-height: calc(100vh - 48px);
}

h2 {
  padding: 16px 18px 6px;
  font-size: 14.5px;
  overflow-wrap: anywhere;
}

.body {
  padding: 6px 18px;
  overflow: auto;
  /* A scrolling body takes the focus only to be scrolled by keys. */
  outline: none;
}

footer {
  padding: 12px 18px 16px;
}
</style>
