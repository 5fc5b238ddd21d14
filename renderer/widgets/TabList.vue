<script setup lang="ts" generic="Entry extends { id: string; title: string }">
/** A row of tabs, which is one stop for Tab. Each has the element id `name-id`, for its panel to be labelled by. */
import { itemAround } from '@shared/base/numbers';

const { name, entries, front } = defineProps<{
  name: string;
  label: string;
  entries: readonly Entry[];
  front: Entry;
}>();
const emit = defineEmits<{ choose: [entry: Entry] }>();
defineSlots<{ default?(props: { entry: Entry }): unknown }>();

function turn(by: number): void {
  const entry = itemAround(entries, front, by);
  emit('choose', entry);
  document.getElementById(`${name}-${entry.id}`)?.focus();
}
</script>

<template>
  <div role="tablist" :aria-label="label" @keydown.left.prevent="turn(-1)" @keydown.right.prevent="turn(1)">
    <button
      v-for="entry in entries"
      :id="`${name}-${entry.id}`"
      :key="entry.id"
      type="button"
      role="tab"
      :aria-selected="entry === front"
      :tabindex="entry === front ? 0 : -1"
      @click="emit('choose', entry)"
    >
      {{ entry.title }}
      <slot :entry />
    </button>
  </div>
</template>

<style scoped>
[role='tablist'] {
  display: flex;
  min-width: 0;
}

button[role='tab'] {
  height: 33px;
  padding: 0 10px;
  border: 0;
  border-radius: 0;
  background: none;
  color: var(--text-quiet);
  outline-offset: -3px;

  &[aria-selected='true'] {
    box-shadow: inset 0 -2px var(--underline, var(--accent));
    color: var(--text);
  }
}
</style>
