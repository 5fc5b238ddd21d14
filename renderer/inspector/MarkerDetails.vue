<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { nextTick, useTemplateRef } from 'vue';
import { BLANK_TEXT, findMarker } from '@shared/document/edits/markers';
import type { Attachment, LabeledText, Marker } from '@shared/model/document';
import { UTF_8 } from '@shared/text/code-pages';
import { call } from '../app/bridge';
import { focusArea } from '../app/focus';
import type { Tab } from '../app/tab';
import ActionButton from '../controls/ActionButton.vue';
import TextField from '../controls/TextField.vue';
import TimeField from '../controls/TimeField.vue';
import { changeMarker, nounFor, setLabel, setNote, setTime } from '../markers/commands';
import FormField from '../widgets/FormField.vue';
import IconButton from '../widgets/IconButton.vue';
import AttachmentCard from './AttachmentCard.vue';
import TextCard from './TextCard.vue';

const { tab, marker } = defineProps<{ tab: Tab; marker: Marker }>();
const textList = useTemplateRef('textList');

/** The prop lags a render behind when one click commits a field and then presses a button. */
const current = (): Marker => findMarker(tab.document, marker.id);

function changeText(index: number, change: Partial<LabeledText>): void {
  const { texts } = current();
  changeMarker(tab, current(), 'Edit Text', { texts: texts.with(index, { ...texts[index]!, ...change }) });
}

async function addText(): Promise<void> {
  const { texts, length } = current();
  changeMarker(tab, current(), 'Add Text', {
    texts: [...texts, { ...BLANK_TEXT, purpose: 'capt', length, codePage: UTF_8 }],
  });
  await nextTick();
  [...textList.value!.querySelectorAll('textarea')].at(-1)?.focus();
}

/** A region stays one when its last text goes. */
function removeText(index: number): void {
  const { texts, length } = current();
  const isOnlyItsLength = texts[index]!.text === '' && texts[index]!.purpose === BLANK_TEXT.purpose;
  changeMarker(tab, current(), 'Remove Text', {
    texts: texts.toSpliced(index, 1),
    ...(!isOnlyItsLength && { length }),
  });
}

function setFiles(label: string, change: (files: readonly Attachment[]) => Attachment[]): void {
  changeMarker(tab, current(), label, { files: change(current().files) });
}

async function attach(replacing?: number): Promise<void> {
  const file = await call('attachment.choose', { handle: tab.handle });
  if (!file) return;
  if (replacing === undefined) setFiles('Attach File', (files) => [...files, file]);
  else setFiles('Replace Attachment', (files) => files.with(replacing, file));
}

const leave = (how: 'key' | 'blur'): unknown => how === 'key' && focusArea('waveform');
</script>

<template>
  <section class="stack">
    <header class="row">
      <span class="swatch" :class="{ region: marker.length > 0 }" />
      <h2>{{ nounFor([marker]) }}</h2>
      <span class="hint spacer">cue {{ marker.id }}</span>
      <ActionButton action="marker.delete" :icon="Trash2" />
    </header>
    <FormField label="Label" hint="labl">
      <TextField
        data-area="inspector"
        :value="marker.label"
        :apply="(label) => setLabel(tab, current(), label)"
        @done="leave"
      />
    </FormField>
    <div class="pair">
      <FormField label="Position">
        <TimeField
          :frames="marker.position"
          :document="tab.document"
          :apply="(frame) => setTime(tab, current(), 'start', frame)"
        />
      </FormField>
      <FormField label="Length">
        <TimeField
          kind="length"
          :frames="marker.length"
          :document="tab.document"
          :apply="(frames) => setTime(tab, current(), 'length', frames)"
        />
      </FormField>
    </div>
    <FormField label="Note" hint="note">
      <TextField
        multiline
        data-area="inspector-note"
        :value="marker.note"
        :apply="(note) => setNote(tab, current(), note)"
        @done="leave"
      />
    </FormField>
  </section>

  <section ref="textList" class="stack">
    <header class="row">
      <h2>Texts</h2>
      <span class="hint spacer">ltxt</span>
      <IconButton :icon="Plus" label="Add a text" @click="addText" />
    </header>
    <TextCard
      v-for="(text, index) in marker.texts"
      :key="index"
      :text
      :number="index + 1"
      :document="tab.document"
      :change="(change) => changeText(index, change)"
      @remove="removeText(index)"
    />
  </section>

  <section class="stack">
    <header class="row">
      <h2>Attachments</h2>
      <span class="hint spacer">file</span>
      <IconButton :icon="Plus" label="Attach a file" @click="attach()" />
    </header>
    <AttachmentCard
      v-for="(file, index) in marker.files"
      :key="index"
      :file
      :number="index + 1"
      :handle="tab.handle"
      :set-media-type="
        (mediaType) => setFiles('Change Media Type', (files) => files.with(index, { ...file, mediaType }))
      "
      @replace="attach(index)"
      @save-out="call('attachment.saveOut', { handle: tab.handle, content: file.content, label: marker.label })"
      @remove="setFiles('Remove Attachment', (files) => files.toSpliced(index, 1))"
    />
  </section>
</template>

<style scoped>
section {
  gap: 8px;
  padding: 6px 12px 12px;
  border-bottom: 1px solid var(--line);

  &:has(> :only-child) {
    padding-bottom: 6px;
  }
}

header {
  margin-right: -5px;
}

.swatch {
  width: 9px;
  height: 9px;
  border-radius: 2px;
  background: var(--marker);

  &.region {
    background: var(--region);
  }
}

.pair,
section :deep(.pair) {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px;
}

section :deep(.card) {
  display: flex;
  flex-direction: column;
  gap: 6px;
  padding: 6px;
  border: 1px solid var(--line);
  border-radius: 8px;
  background: var(--raised);
}
</style>
