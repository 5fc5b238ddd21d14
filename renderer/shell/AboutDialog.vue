<script setup lang="ts">
import AppDialog from '../widgets/AppDialog.vue';

defineProps<{ version: string; electron: string; log: string; licences: string }>();
</script>

<template>
  <AppDialog title="About Cuewright" cancel="Close" :width="600">
    <div class="row">
      <img src="/icon.svg" alt="" width="64" height="64" />
      <p>A WAV editor for markers and metadata that never loses a byte you did not change.</p>
    </div>
    <p class="quiet selectable">
      Version {{ version }}, on Electron {{ electron }}. MIT licence.
      <br />
      Log file: {{ log }}
    </p>
    <details>
      <summary>Licences</summary>
      <pre class="selectable" tabindex="0" role="document" aria-label="Licences">{{ licences }}</pre>
    </details>
  </AppDialog>
</template>

<style scoped>
p {
  overflow-wrap: anywhere;
}

pre {
  max-height: 45vh;
  margin: 8px 0 0;
  overflow: auto;
  font: 11px/1.5 var(--font-mono);
  white-space: pre-wrap;
}
</style>
