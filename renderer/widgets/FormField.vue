<script setup lang="ts">
/** A caption above one control, which it names. */
defineProps<{ label: string; hint?: string }>();
</script>

<template>
  <label>
    <span class="caption">
      <span class="ellipsis">{{ label }}</span>
      <span v-if="hint" class="hint" aria-hidden="true" :data-hint="hint" />
    </span>
    <slot />
  </label>
</template>

<style scoped>
label {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
  gap: 3px;
  min-width: 0;
}

.caption {
  display: flex;
  align-items: baseline;
  justify-content: space-between;
  gap: 6px;
  color: var(--text-quiet);
  font-size: 11.5px;
}

.hint::after {
  content: attr(data-hint);
}
</style>
