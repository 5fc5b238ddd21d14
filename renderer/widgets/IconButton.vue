<script setup lang="ts">
import type { Component } from 'vue';

const { pressed = undefined } = defineProps<{ icon: Component; label: string; pressed?: boolean; tip?: string }>();
</script>

<template>
  <button type="button" class="plain icon" :aria-label="label" :title="tip ?? label" :aria-pressed="pressed">
    <component :is="icon" aria-hidden="true" />
  </button>
</template>

<style scoped>
button.icon {
  width: var(--control-height);
  padding: 0;
}
</style>
