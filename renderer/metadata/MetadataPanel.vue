<script setup lang="ts">
import { Code, Languages, ListPlus, Pencil, Plus } from '@lucide/vue';
import { computed, shallowRef, useId } from 'vue';
import { itemAround } from '@shared/base/numbers';
import { counted } from '@shared/base/wording';
import { kindOfGroup } from '@shared/chunks/chunk-table';
import type { Tab } from '../app/tab';
import ActionButton from '../controls/ActionButton.vue';
import { offeredMarkers } from '../markers/foreign-layer';
import { openDialog } from '../widgets/dialogs';
import AddFieldDialog from './AddFieldDialog.vue';
import FieldForm from './FieldForm.vue';
import MetadataOffer from './MetadataOffer.vue';
import { groupsIn, SECTIONS } from './sections';
import XmlView from './XmlView.vue';

const { tab } = defineProps<{ tab: Tab }>();

const id = useId();
const present = computed(() => groupsIn(tab.document));
const front = shallowRef(SECTIONS.find(({ group }) => present.value.has(group)) ?? SECTIONS[0]!);
const showsAll = shallowRef(false);
const showsXml = shallowRef(false);
const form = computed(() => (front.value.xml && showsXml.value ? undefined : front.value.form));

const offer = computed(() => {
  const markers = offeredMarkers(tab.document);
  const origins = new Set(markers.map(({ origin }) => kindOfGroup(origin)!.markers!.name));
  const verb = markers.length === 1 ? 'is' : 'are';
  return (
    markers.length > 0 &&
    `${counted(markers.length, 'marker')} ${verb} only in ${new Intl.ListFormat('en').format(origins)}.`
  );
});

function turn(by: number): void {
  front.value = itemAround(SECTIONS, front.value, by);
  document.getElementById(`${id}-${front.value.group}`)?.focus();
}
</script>

<template>
  <MetadataOffer v-if="offer" action="metadata.importMarkers" text="Import">{{ offer }}</MetadataOffer>
  <div class="metadata">
    <div
      role="tablist"
      aria-label="Kinds of metadata"
      aria-orientation="vertical"
      @keydown.up.prevent="turn(-1)"
      @keydown.down.prevent="turn(1)"
    >
      <button
        v-for="one in SECTIONS"
        :id="`${id}-${one.group}`"
        :key="one.group"
        class="plain"
        role="tab"
        :class="{ present: present.has(one.group) }"
        :title="present.has(one.group) ? undefined : 'Not in this file yet'"
        :aria-selected="one === front"
        :tabindex="one === front ? 0 : -1"
        @click="front = one"
      >
        {{ one.title }}
        <span class="spacer" />
        <span class="hint" aria-hidden="true">{{ one.chunkId }}</span>
      </button>
    </div>
    <div class="section" role="tabpanel" :aria-labelledby="`${id}-${front.group}`">
      <FieldForm v-if="form" :key="form.group" :tab :group="form" :shows-all />
      <XmlView v-else :key="front.xml" :tab :group="front.xml!" />
      <div class="toolbar foot">
        <button v-if="front.form && front.xml" class="plain" :aria-pressed="showsXml" @click="showsXml = !showsXml">
          <Code aria-hidden="true" />
          XML
        </button>
        <button
          v-if="form?.fields.some(({ rare }) => rare)"
          class="plain"
          :aria-pressed="showsAll"
          @click="showsAll = !showsAll"
        >
          <ListPlus aria-hidden="true" />
          All Fields
        </button>
        <button v-if="form?.ownNames !== undefined" class="plain" @click="openDialog(AddFieldDialog, { tab, form })">
          <Plus aria-hidden="true" />
          Add Field…
        </button>
        <ActionButton
          v-if="!form"
          class="plain"
          :action="`metadata.xml.${front.xml}`"
          :icon="Pencil"
          text="Edit as Text…"
        />
        <span class="spacer" />
        <ActionButton class="plain quiet" action="metadata.codePage" :icon="Languages" text="Text Encoding…" />
      </div>
    </div>
  </div>
</template>

<style scoped>
.metadata {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / 184px minmax(0, 1fr);
  min-height: 0;
}

[role='tablist'] {
  display: flex;
  flex-direction: column;
  padding: 6px;
  overflow-y: auto;
  border-right: 1px solid var(--line);
}

button[role='tab'] {
  color: var(--text-quiet);
  font-weight: 400;

  &::before {
    content: '';
    width: 6px;
    height: 6px;
    margin: 0 2px;
    border: 1px solid var(--line-strong);
    border-radius: 50%;
  }

  &.present {
    color: var(--text);
    font-weight: 500;

    &::before {
      border-color: var(--accent);
      background: var(--accent);
    }
  }

  &[aria-selected='true'] {
    background-color: var(--selected);
  }
}

.section {
  display: flex;
  flex-direction: column;
}

.foot {
  padding-inline: 7px;
}
</style>
