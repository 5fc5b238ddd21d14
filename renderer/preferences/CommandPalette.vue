<script setup lang="ts">
/** Closes with the id of the action that was chosen. */
import { Check, Search } from '@lucide/vue';
import { computed, onBeforeUnmount, onMounted, shallowRef, useId, useTemplateRef, watch } from 'vue';
import { allActions, inMenuOrder, isChecked, isEnabled } from '../app/actions';
import { useClose } from '../widgets/dialogs';
import { describeChord } from '../widgets/keys';
import { placeOf, searchActions } from './action-search';

const close = useClose<string>();
const id = useId();
const dialog = useTemplateRef('dialog');
// Judged before the palette takes the focus, on which some of them depend.
const actions = inMenuOrder(allActions()).map((action) => ({
  ...action,
  isOn: isChecked(action),
  applies: isEnabled(action),
}));

const query = shallowRef('');
const current = shallowRef(0);
/** Those that do not apply now are still found, last, so that one learns of them. */
const found = computed(() =>
  searchActions(actions, query.value)
    .filter(({ applies }) => applies || query.value.trim())
    .sort((a, b) => Number(b.applies) - Number(a.applies)),
);

function move(by: number): void {
  current.value = (current.value + by + found.value.length) % found.value.length || 0;
  document.getElementById(`${id}-${current.value}`)?.scrollIntoView({ block: 'nearest' });
}

function choose(index: number): void {
  if (found.value[index]?.applies) close(found.value[index].id);
}

watch(query, () => move(-current.value), { flush: 'post' });
onMounted(() => dialog.value!.showModal());
onBeforeUnmount(() => dialog.value!.close());
</script>

<template>
  <dialog ref="dialog" aria-label="Command Palette" @cancel.prevent="close()" @click.self="close()">
    <div class="row query">
      <Search class="quiet" aria-hidden="true" />
      <input
        v-model="query"
        class="spacer"
        role="combobox"
        aria-label="Command"
        placeholder="Type a command"
        :aria-expanded="found.length > 0"
        :aria-controls="id"
        :aria-activedescendant="found[current] && `${id}-${current}`"
        @keydown.down.prevent="move(1)"
        @keydown.up.prevent="move(-1)"
        @keydown.enter="$event.isComposing || ($event.preventDefault(), choose(current))"
      />
    </div>
    <ul v-show="found.length > 0" :id role="listbox" aria-label="Commands" tabindex="-1" @mousedown.prevent>
      <li
        v-for="(action, index) in found"
        :id="`${id}-${index}`"
        :key="action.id"
        class="row"
        role="option"
        :aria-selected="index === current"
        :aria-disabled="!action.applies"
        :aria-checked="action.isOn"
        @pointermove="current = index"
        @click="choose(index)"
      >
        <span class="ellipsis">{{ action.label }}</span>
        <Check v-if="action.isOn" aria-hidden="true" />
        <span class="spacer" />
        <span class="quiet place">{{ placeOf(action) }}</span>
        <span class="key">
          <kbd v-if="action.keys?.[0]">{{ describeChord(action.keys[0]) }}</kbd>
        </span>
      </li>
    </ul>
    <p v-if="found.length === 0" class="quiet" role="status">No command has these words.</p>
  </dialog>
</template>

<style scoped>
dialog {
  width: 560px;
  margin-top: 12vh;
}

.query {
  padding: 8px 14px;
  border-bottom: 1px solid var(--line);
}

.query input[role] {
  padding: 0;
  border: 0;
  outline: none;
  background: none;
  font-size: 14px;
}

ul {
  max-height: min(372px, 62vh);
  padding: 5px;
  overflow-y: auto;
  scroll-padding: 5px;
}

li {
  height: 28px;
  padding: 0 9px;
  border-radius: var(--radius);

  &[aria-selected='true'] {
    background: var(--selected);
  }

  &[aria-disabled='true'] {
    opacity: 0.55;
  }

  svg {
    color: var(--accent);
  }
}

.place {
  flex: none;
  font-size: 11.5px;
}

.key {
  min-width: 92px;
  text-align: right;
}

p {
  padding: 14px;
}
</style>
