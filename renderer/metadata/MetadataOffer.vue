<script setup lang="ts">
/** A line that says what could be taken from elsewhere, with the button that takes it. */
import { Import } from '@lucide/vue';
import ActionButton from '../controls/ActionButton.vue';

defineProps<{ action: string; text: string }>();
</script>

<template>
  <div class="toolbar offer">
    <p class="spacer ellipsis"><slot /></p>
    <ActionButton :action :icon="Import" :text />
  </div>
</template>

<style scoped>
.offer {
  padding: 4px 10px 4px 14px;
  background: var(--selected);
}
</style>
