<script setup lang="ts">
/** On its own, so that a move of the pointer redraws nothing else. */
import { readout } from './readout';
</script>

<template>
  <span class="readout numeric" role="note" aria-label="Under the pointer">
    <span v-for="(part, index) in readout" :key="index">{{ part }}</span>
  </span>
</template>

<style scoped>
.readout {
  display: flex;
  flex: 1;
  gap: 12px;
  height: 16px;
  padding-left: 12px;
  contain: strict;
}
</style>
