<script setup lang="ts">
/** A field under a name of the user's own. */
import { shallowRef } from 'vue';
import { setFields } from '@shared/document/edits/fields';
import type { FieldGroup } from '@shared/model/field';
import { attempt } from '../app/attempt';
import type { Tab } from '../app/tab';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';
import FormField from '../widgets/FormField.vue';

const { tab, form } = defineProps<{ tab: Tab; form: FieldGroup }>();

const close = useClose();
const name = shallowRef('');
const value = shallowRef('');
const error = shallowRef<string>();

function add(): void {
  const key = `${form.group}.${form.ownNames}${name.value.trim()}`;
  if (key in tab.document.fields) error.value = 'There is a field of that name already.';
  else
    error.value = attempt(() => tab.edit('Add Field', (document) => setFields(document, { [key]: value.value }))).error;
  if (error.value === undefined) close();
}
</script>

<template>
  <AppDialog title="Add Field" confirm="Add" :disabled="!name.trim() || !value" @confirm="add">
    <FormField label="Name"><input v-model="name" :spellcheck="false" /></FormField>
    <FormField label="Value"><input v-model="value" :spellcheck="false" /></FormField>
    <p v-if="error" class="callout" role="alert">{{ error }}</p>
  </AppDialog>
</template>
