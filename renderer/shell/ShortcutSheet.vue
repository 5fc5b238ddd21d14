<script setup lang="ts">
import { allActions } from '../app/actions';
import { MENUS } from '../app/feature';
import AppDialog from '../widgets/AppDialog.vue';
import { describeChord } from '../widgets/keys';

const withKeys = allActions().filter(({ keys }) => keys?.length);
const groups = MENUS.map((title) => ({ title, actions: withKeys.filter(({ menu = 'Edit' }) => menu === title) }));
const gestures = [
  ['Zoom about the pointer', `${describeChord('Mod')} + wheel`],
  ['Add to the selected markers', `${describeChord('Mod')} + click`],
  ['Drag without snapping', `${describeChord('Alt')} + drag`],
  ['Add a marker', 'Double-click the flag row'],
];
</script>

<template>
  <AppDialog title="Keyboard Shortcuts" cancel="Close" :width="1180">
    <div class="columns" tabindex="0" role="group" aria-label="Shortcuts">
      <section v-for="{ title, actions } in groups.filter((group) => group.actions.length > 0)" :key="title">
        <h3>{{ title }}</h3>
        <p v-for="action in actions" :key="action.id" class="row">
          <span class="spacer ellipsis">{{ action.label.replace('…', '') }}</span>
          <kbd>{{ describeChord(action.keys![0]!) }}</kbd>
        </p>
      </section>
      <section>
        <h3>Pointer</h3>
        <p v-for="[what, how] in gestures" :key="what" class="row">
          <span class="spacer ellipsis">{{ what }}</span>
          <kbd>{{ how }}</kbd>
        </p>
      </section>
    </div>
  </AppDialog>
</template>

<style scoped>
.columns {
  columns: 4 230px;
  column-gap: 28px;
  outline: none;
}

section {
  padding-bottom: 12px;
}

h3 {
  break-after: avoid;
  color: var(--accent);
}

p {
  height: 22px;
  break-inside: avoid;
}
</style>
