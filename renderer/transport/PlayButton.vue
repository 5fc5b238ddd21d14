<script setup lang="ts">
/** For an action that plays something, and is checked while it does. */
import { Play, Square } from '@lucide/vue';
import { computed } from 'vue';
import { actionById, isChecked } from '../app/actions';
import ActionButton from '../controls/ActionButton.vue';

const { action } = defineProps<{ action: string }>();
const isPlaying = computed(() => isChecked(actionById(action)!));
</script>

<template>
  <ActionButton :action :icon="isPlaying ? Square : Play" :text="isPlaying ? 'Stop' : 'Play'" />
</template>

<style scoped>
button {
  width: 72px;
}
</style>
