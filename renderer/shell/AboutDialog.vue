<script setup lang="ts">
import AppDialog from '../widgets/AppDialog.vue';

defineProps<{ version: string; electron: string; log: string }>();
</script>

<template>
  <AppDialog title="About Cuewright" cancel="Close">
    <div class="row">
      <img src="/icon.svg" alt="" width="64" height="64" />
      <p>A WAV editor for markers and metadata that never loses a byte you did not change.</p>
    </div>
    <p class="quiet selectable">
      Version {{ version }}, on Electron {{ electron }}. MIT licence.
      <br />
      Log file: {{ log }}
    </p>
  </AppDialog>
</template>

<style scoped>
p {
  overflow-wrap: anywhere;
}
</style>
