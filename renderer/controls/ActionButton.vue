<script setup lang="ts">
/** A button for an entry in the table of actions: with `text` a labelled one, else just the icon. */
import { computed, type Component } from 'vue';
import { actionById, isChecked, isEnabled, runAction, withKeyOf } from '../app/actions';
import IconButton from '../widgets/IconButton.vue';

const { action: id } = defineProps<{ action: string; icon: Component; text?: string }>();

const action = computed(() => actionById(id));
const name = computed(() => action.value?.label.replace('…', '') ?? '');
const tip = computed(() => withKeyOf(name.value, id));
</script>

<template>
  <button v-if="action && text" type="button" :title="tip" :disabled="!isEnabled(action)" @click="runAction(id)">
    <component :is="icon" aria-hidden="true" />
    {{ text }}
  </button>
  <IconButton
    v-else-if="action"
    :icon
    :label="name"
    :tip
    :pressed="isChecked(action)"
    :disabled="!isEnabled(action)"
    @click="runAction(id)"
  />
</template>
