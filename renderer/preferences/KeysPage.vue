<script setup lang="ts">
import { RotateCcw, X } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import { allActions, defaultActions, inMenuOrder } from '../app/actions';
import type { Action } from '../app/feature';
import { usePreference } from '../app/preferences';
import IconButton from '../widgets/IconButton.vue';
import { chordOf, describeChord } from '../widgets/keys';
import { placeOf, searchActions } from './action-search';
import { rebound } from './bindings';

/** Half of a chord, or no key that can be told again. */
const UNFINISHED = /^(Control|Shift|Alt|AltGraph|Meta|CapsLock|Dead|Process|Unidentified)$/;

const bindings = usePreference('keys');
const query = shallowRef('');
const found = computed(() => searchActions(inMenuOrder(allActions()), query.value));
/** The action that the next key is for. */
const waiting = shallowRef<string>();
const news = shallowRef('');

const nameOf = ({ label }: Action): string => label.replace('…', '');
const keysOf = ({ keys = [] }: Action): string => keys.map(describeChord).join('  or  ') || 'No key';

function bind({ id }: Action, keys: readonly string[]): void {
  const before = allActions();
  bindings.value = rebound(defaultActions(), bindings.value, id, keys);
  const losers = allActions().filter((now, index) => now.id !== id && keysOf(now) !== keysOf(before[index]!));
  news.value = losers.length > 0 ? `That key was taken from ${losers.map(nameOf).join(' and ')}.` : '';
  document.getElementById(`key-${id}`)?.focus();
}

function restore(action: Action): void {
  bind(action, defaultActions().find(({ id }) => id === action.id)!.keys ?? []);
}

function onKeyDown(action: Action, event: KeyboardEvent): void {
  const chord = chordOf(event);
  if (waiting.value !== action.id || UNFINISHED.test(event.key) || /^(Shift\+)?Tab$/.test(chord)) return;
  event.preventDefault();
  waiting.value = undefined;
  if (chord !== 'Escape') bind(action, [chord]);
}
</script>

<template>
  <div class="row">
    <input v-model="query" class="spacer" aria-label="Search commands" placeholder="Search" @keydown.enter.prevent />
    <button type="button" :disabled="Object.keys(bindings).length === 0" @click="((bindings = {}), (news = ''))">
      Restore All
    </button>
  </div>
  <ul class="framed" aria-label="Commands and their keys">
    <li v-for="action in found" :key="action.id" class="row">
      <span class="ellipsis">{{ nameOf(action) }}</span>
      <span class="spacer ellipsis quiet place">{{ placeOf(action) }}</span>
      <IconButton
        v-if="bindings[action.id]"
        :icon="RotateCcw"
        :label="`Restore the key of ${nameOf(action)}`"
        @click="restore(action)"
      />
      <button
        :id="`key-${action.id}`"
        type="button"
        class="plain key"
        :class="{ quiet: !action.keys?.length }"
        :aria-label="`${nameOf(action)}: ${keysOf(action)}`"
        :aria-pressed="waiting === action.id"
        @click="waiting = action.id"
        @keydown="onKeyDown(action, $event)"
        @blur="waiting = undefined"
      >
        {{ waiting === action.id ? 'Press a key…' : keysOf(action) }}
      </button>
      <IconButton
        class="remove quiet"
        :icon="X"
        :label="`Remove the key of ${nameOf(action)}`"
        :disabled="!action.keys?.length"
        @click="bind(action, [])"
      />
    </li>
  </ul>
  <p class="ellipsis" :class="{ quiet: !news }" role="status">
    {{ news || 'Click a key, then press the new one. Esc leaves it as it is.' }}
  </p>
</template>

<style scoped>
ul {
  flex: 1;
  flex-direction: column;
  padding: 3px;
  overflow-y: auto;
  background: var(--well);
}

li {
  --control-height: 24px;

  flex: none;
  gap: 0;
  height: 26px;
  padding-left: 8px;
  border-radius: var(--radius);

  &:hover {
    background: var(--hover);
  }

  &:not(:hover, :focus-within) .remove,
  .remove:disabled {
    opacity: 0;
  }
}

.place {
  padding-left: 8px;
  font-size: 11.5px;
}

.key {
  white-space: pre;
}

p {
  flex: none;
}
</style>
