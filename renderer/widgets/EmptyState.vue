<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ icon: Component; title: string }>();
</script>

<template>
  <div class="empty">
    <component :is="icon" aria-hidden="true" />
    <h3>{{ title }}</h3>
    <p class="quiet"><slot /></p>
    <slot name="action" />
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex: 1;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: 6px;
  padding: 14px 20px;
  overflow: hidden;
  text-align: center;
}

.empty > svg {
  width: 22px;
  height: 22px;
  color: var(--text-quiet);
  stroke-width: 1.5;
}

p {
  max-width: 400px;
  margin-bottom: 4px;
  line-height: 1.7;
}
</style>
