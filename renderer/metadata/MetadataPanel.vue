<script setup lang="ts">
import { Code, Import, Languages, ListPlus } from '@lucide/vue';
import { computed, shallowRef, useId } from 'vue';
import { itemAround } from '@shared/base/numbers';
import { counted } from '@shared/base/wording';
import { kindOfGroup } from '@shared/chunks/chunk-table';
import { FIELD_GROUPS } from '@shared/chunks/field-groups';
import { importableMarkers } from '@shared/document/foreign-markers';
import { groupOfKey, type FieldGroup } from '@shared/model/field';
import type { Tab } from '../app/tab';
import ActionButton from '../controls/ActionButton.vue';
import FieldForm from './FieldForm.vue';
import RawView from './RawView.vue';

const { tab } = defineProps<{ tab: Tab }>();

/** Shown as they are, when the file has them. */
const KEPT_GROUPS: readonly (FieldGroup & { ids: readonly string[] })[] = [
  { group: 'id3', title: 'ID3 tag', chunkId: 'id3', rank: 100, fields: [], ids: ['id3 ', 'ID3 '] },
  { group: 'xmp', title: 'XMP', chunkId: '_PMX', rank: 110, fields: [], ids: ['_PMX'] },
];

const id = useId();
const filled = computed(() => new Set(Object.keys(tab.document.fields).map(groupOfKey)));
const groups = computed(() => [
  // The Loops panel has the sampler's fields.
  ...FIELD_GROUPS.filter(({ group }) => group !== 'smpl'),
  ...KEPT_GROUPS.filter(({ ids }) => tab.document.chunks.some((chunk) => ids.includes(chunk.id))),
]);
const chosen = shallowRef(groups.value.find(({ group }) => filled.value.has(group))?.group);
const front = computed(() => groups.value.find(({ group }) => group === chosen.value) ?? groups.value[0]!);
const isPresent = ({ group, fields }: FieldGroup): boolean => fields.length === 0 || filled.value.has(group);

const showsAll = shallowRef(false);
const showsXml = shallowRef(false);
const raw = computed(() => {
  const { group } = front.value;
  return group === 'id3' || group === 'xmp' || (group === 'ixml' && showsXml.value) ? group : undefined;
});

const offer = computed(() => {
  const markers = importableMarkers(tab.document);
  const origins = new Set(markers.map(({ origin }) => kindOfGroup(origin)!.markers!.name));
  const verb = markers.length === 1 ? 'is' : 'are';
  return (
    markers.length > 0 &&
    `${counted(markers.length, 'marker')} ${verb} only in ${new Intl.ListFormat('en').format(origins)}.`
  );
});

function turn(by: number): void {
  chosen.value = itemAround(groups.value, front.value, by).group;
  document.getElementById(`${id}-${chosen.value}`)?.focus();
}
</script>

<template>
  <div v-if="offer" class="toolbar offer">
    <p class="spacer">{{ offer }}</p>
    <ActionButton action="metadata.importMarkers" :icon="Import" text="Import" />
  </div>
  <div class="metadata">
    <div
      role="tablist"
      aria-label="Kinds of metadata"
      aria-orientation="vertical"
      @keydown.up.prevent="turn(-1)"
      @keydown.down.prevent="turn(1)"
    >
      <button
        v-for="one in groups"
        :id="`${id}-${one.group}`"
        :key="one.group"
        class="plain"
        role="tab"
        :class="{ present: isPresent(one) }"
        :title="isPresent(one) ? undefined : 'Not in this file yet'"
        :aria-selected="one === front"
        :tabindex="one === front ? 0 : -1"
        @click="chosen = one.group"
      >
        {{ one.title }}
        <span class="spacer" />
        <span class="hint" aria-hidden="true">{{ one.chunkId }}</span>
      </button>
    </div>
    <div class="section" role="tabpanel" :aria-labelledby="`${id}-${front.group}`">
      <RawView v-if="raw" :key="raw" :tab :group="raw" />
      <FieldForm v-else :key="front.group" :tab :group="front" :shows-all />
      <div class="toolbar foot">
        <button
          v-if="!raw && front.fields.some(({ rare }) => rare)"
          class="plain"
          :aria-pressed="showsAll"
          @click="showsAll = !showsAll"
        >
          <ListPlus aria-hidden="true" />
          All Fields
        </button>
        <button v-if="front.group === 'ixml'" class="plain" :aria-pressed="showsXml" @click="showsXml = !showsXml">
          <Code aria-hidden="true" />
          XML
        </button>
        <p v-if="front.fields.length === 0" class="quiet ellipsis">
          Kept as it is, except where it repeats something that you edit.
        </p>
        <span class="spacer" />
        <ActionButton class="plain quiet" action="metadata.codePage" :icon="Languages" text="Text Encoding…" />
      </div>
    </div>
  </div>
</template>

<style scoped>
.offer {
  padding: 4px 10px 4px 16px;
  background: var(--selected);
}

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

  p {
    padding-left: 7px;
  }
}
</style>
