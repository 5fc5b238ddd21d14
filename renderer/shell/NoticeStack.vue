<script setup lang="ts">
import { Check, CircleAlert, X } from '@lucide/vue';
import { useTemplateRef, watchPostEffect } from 'vue';
import { useNotices } from '../app/notices';
import IconButton from '../widgets/IconButton.vue';

const notices = useNotices();
const element = useTemplateRef('element');

// Showing it again lifts it above any dialog that has opened since.
watchPostEffect(() => {
  element.value?.togglePopover(false);
  element.value?.togglePopover(notices.shown.length > 0);
});
</script>

<template>
  <section ref="element" popover="manual" aria-label="Messages">
    <div v-for="notice in notices.shown" :key="notice.message" class="notice row">
      <component
        :is="notice.isError ? CircleAlert : Check"
        :class="notice.isError ? 'danger' : 'quiet'"
        aria-hidden="true"
      />
      <p class="spacer selectable" :role="notice.isError ? 'alert' : 'status'">{{ notice.message }}</p>
      <IconButton :icon="X" label="Dismiss" @click="notices.dismiss(notice)" />
    </div>
  </section>
</template>

<style scoped>
section {
  margin: auto auto 36px;
  padding: 0;
  overflow: visible;
  border: 0;
  background: none;
  color: inherit;
}

.notice {
  max-width: 620px;
  margin-top: 6px;
  padding: 6px 6px 6px 12px;
  border: 1px solid var(--line-strong);
  border-radius: 8px;
  background: var(--raised);
  box-shadow: var(--shadow);
  overflow-wrap: anywhere;
}
</style>
