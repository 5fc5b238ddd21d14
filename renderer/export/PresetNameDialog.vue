<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { findPreset, PRESETS, type Preset } from '@shared/export/presets';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';
import FormField from '../widgets/FormField.vue';

const { own } = defineProps<{ own: readonly Preset[] }>();
const close = useClose<string>();

const name = shallowRef('');
const isBuiltIn = computed(() => findPreset(PRESETS, name.value) !== undefined);
</script>

<template>
  <AppDialog
    title="Save as a Preset"
    :confirm="findPreset(own, name) ? 'Replace' : 'Save'"
    :disabled="name.trim() === '' || isBuiltIn"
    @confirm="close(name.trim())"
  >
    <FormField label="Name"><input v-model="name" maxlength="60" autofocus /></FormField>
    <p v-if="isBuiltIn" class="danger" role="alert">A preset of Cuewright’s own has this name.</p>
    <p v-else class="quiet">
      The command line takes it too, after
      <kbd>--preset</kbd>
      .
    </p>
  </AppDialog>
</template>
