<script setup lang="ts">
/** Lies over the cell in focus, and says at each key whether the file could hold the text. */
import { computed, onBeforeUnmount, onMounted, shallowRef, useId, useTemplateRef } from 'vue';
import { setFields } from '@shared/document/edits/fields';
import type { Field } from '@shared/model/field';
import { attempt } from '../app/attempt';
import { chordOf } from '../widgets/keys';
import { cellValue, choicesOf, textOfValue, valueOfText } from './cell-text';
import { typeInto } from './editing';
import type { Entry } from './entry';
import type { FolderTab } from './folder-tab';

const { folder, entry, field } = defineProps<{ folder: FolderTab; entry: Entry; field: Field }>();
const emit = defineEmits<{ done: [down: number, right: number] }>();

const STEPS: Readonly<Record<string, [down: number, right: number]>> = {
  Enter: [1, 0],
  'Shift+Enter': [-1, 0],
  Tab: [0, 1],
  'Shift+Tab': [0, -1],
  Up: [-1, 0],
  Down: [1, 0],
  Escape: [0, 0],
};

const noteId = useId();
const element = useTemplateRef('element');
/** Absent until something is typed: merely visiting a cell changes nothing. */
const typed = shallowRef<string>();
const text = computed(() => typed.value ?? textOfValue(field, cellValue(entry, field.key)));
const fault = computed(() => {
  const { document } = entry.file;
  return (
    document && attempt(() => setFields(document, { [field.key]: valueOfText(field, text.value, document) })).error
  );
});
const note = computed(() =>
  field.kind === 'choice'
    ? choicesOf(field)
        .map(([, name]) => name)
        .join(', ')
    : fault.value,
);

/** Text with a fault goes in too, marked: nothing that was typed is thrown away. */
function commit(): void {
  if (typed.value !== undefined) typeInto(folder, `Edit ${field.label}`, [entry], [field], () => typed.value);
  typed.value = undefined;
}

function onKeyDown(event: KeyboardEvent): void {
  const chord = chordOf(event);
  const movesCaret = /^(Up|Down)$/.test(chord) && text.value.includes('\n');
  if (event.isComposing || movesCaret) return;
  if (chord === 'Alt+Enter' && field.kind === 'lines') document.execCommand('insertLineBreak');
  else if (chord in STEPS) {
    if (chord === 'Escape') typed.value = undefined;
    commit();
    emit('done', ...STEPS[chord]!);
  } else return;
  event.preventDefault();
  event.stopPropagation();
}

function onBlur(): void {
  commit();
  // Switching to another program is not leaving the cell.
  if (element.value !== document.activeElement) folder.isTyping.value = false;
}

onMounted(() => {
  element.value!.focus({ preventScroll: true });
  element.value!.select();
});
onBeforeUnmount(commit);
</script>

<template>
  <div class="editor">
    <textarea
      ref="element"
      rows="1"
      :value="text"
      :aria-label="`${field.label} of ${entry.file.name}`"
      :aria-invalid="fault ? true : undefined"
      :aria-describedby="noteId"
      @input="typed = element!.value"
      @keydown="onKeyDown"
      @blur="onBlur"
      @commit="commit"
    />
    <p :id="noteId" :class="fault ? 'danger' : 'quiet'" aria-live="polite">{{ note }}</p>
  </div>
</template>

<style scoped>
.editor {
  position: absolute;
  z-index: 2;
  display: grid;
  max-width: 440px;
}

textarea {
  min-height: calc(var(--row-height) - 1px);
  padding: 3px 8px;
  border-radius: 0;
}

p {
  position: absolute;
  top: calc(100% + 3px);
  width: max-content;
  max-width: 340px;
  padding: 4px 8px;
  border: 1px solid var(--line-strong);
  border-radius: var(--radius);
  background: var(--raised);
  font-size: 11.5px;

  &:empty {
    visibility: hidden;
  }
}
</style>
