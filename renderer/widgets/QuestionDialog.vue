<script setup lang="ts">
import AppDialog from './AppDialog.vue';
import { useClose } from './dialogs';

defineProps<{ title: string; message?: string; details?: readonly string[]; choices: readonly string[] }>();
const close = useClose<string>();
</script>

<template>
  <AppDialog :title :confirm="choices.at(-1)" @confirm="close(choices.at(-1))">
    <p v-if="message" class="quiet">{{ message }}</p>
    <ul v-if="details?.length" class="stack">
      <li v-for="detail in details" :key="detail">{{ detail }}</li>
    </ul>
    <template #footer>
      <button v-for="choice in choices.slice(0, -1)" :key="choice" type="button" @click="close(choice)">
        {{ choice }}
      </button>
    </template>
  </AppDialog>
</template>

<style scoped>
ul {
  gap: 4px;
  padding-left: 18px;
}
</style>
