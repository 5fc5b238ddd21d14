<script setup lang="ts">
/** Applies its text on Enter or on leaving, and reverts on Escape. If `apply` throws, the text stays to be corrected. */
import { nextTick, onMounted, ref, useTemplateRef, watch } from 'vue';
import { reportError } from '../app/notices';

const { value, apply, multiline, focused } = defineProps<{
  value: string;
  apply: (text: string) => void;
  multiline?: boolean;
  /** Takes the focus as it appears, with its text selected. */
  focused?: boolean;
}>();
const emit = defineEmits<{ done: [how: 'key' | 'blur'] }>();

const element = useTemplateRef<HTMLInputElement>('element');
/** What has been typed and not yet applied. Merely visiting a field never rewrites its line ends. */
const typed = ref<string>();
const isInvalid = ref(false);

function revert(): void {
  typed.value = undefined;
  isInvalid.value = false;
}

function commit(): boolean {
  if (typed.value === undefined) return true;
  try {
    apply(value.includes('\r\n') ? typed.value.replaceAll('\n', '\r\n') : typed.value);
    revert();
  } catch (error) {
    isInvalid.value = true;
    reportError(error);
  }
  return !isInvalid.value;
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.isComposing) return;
  if (event.key === 'Escape') {
    if (typed.value !== undefined) event.preventDefault();
    revert();
    emit('done', 'key');
  } else if (event.key === 'Enter' && (!multiline || event.ctrlKey || event.metaKey)) {
    if (commit()) emit('done', 'key');
    else event.preventDefault();
  } else return;
  event.stopPropagation();
}

function onBlur(): void {
  // Switching to another program is not leaving the field.
  if (commit() && element.value !== document.activeElement) emit('done', 'blur');
}

watch(
  () => value,
  async () => {
    const field = element.value!;
    const isAllSelected = field.selectionStart === 0 && field.selectionEnd === field.value.length;
    revert();
    await nextTick();
    // Leaving one field may change the next. Typing there must still replace its text, not add to it.
    if (isAllSelected && field === document.activeElement) field.select();
  },
);
onMounted(() => {
  if (!focused) return;
  element.value!.focus({ preventScroll: true });
  element.value!.select();
});
</script>

<template>
  <component
    :is="multiline ? 'textarea' : 'input'"
    ref="element"
    :value="typed ?? value"
    :aria-invalid="isInvalid || undefined"
    @input="typed = element!.value"
    @keydown="onKeyDown"
    @blur="onBlur"
    @commit="commit"
  />
</template>
