<script setup lang="ts">
import { allActions } from '../app/actions';
import { MENUS, type Action } from '../app/feature';
import AppDialog from '../widgets/AppDialog.vue';
import { describeChord } from '../widgets/keys';

/** A numbered run of actions takes one line, from its first key to its last. */
function linesOf(actions: readonly Action[]): [what: string, how: string][] {
  return actions.flatMap((action) => {
    const run = action.series ? actions.filter(({ series }) => series === action.series) : [action];
    const keys = [...new Set([run[0]!, run.at(-1)!])].map((one) => describeChord(one.keys![0]!));
    const how = keys.join(' to ').replace(/^(.+)(\d to )\1/, '$1$2');
    return action === run[0] ? [[action.series ?? action.label.replace('…', ''), how]] : [];
  });
}

const withKeys = allActions().filter(({ keys }) => keys?.length);
const gestures = [
  ['Zoom about the pointer', `${describeChord('Mod')} + wheel`],
  ['Add to the selected markers', `${describeChord('Mod')} + click`],
  ['Drag without snapping', `${describeChord('Alt')} + drag`],
  ['Add a marker', 'Double-click the flag row'],
];
const groups = [
  ...MENUS.map((title) => ({ title, lines: linesOf(withKeys.filter(({ menu = 'Edit' }) => menu === title)) })),
  { title: 'Pointer', lines: gestures },
].filter(({ lines }) => lines.length > 0);
</script>

<template>
  <AppDialog title="Keyboard Shortcuts" cancel="Close" :width="1180">
    <div class="columns" tabindex="0" role="group" aria-label="Shortcuts">
      <section v-for="{ title, lines } in groups" :key="title">
        <h3>{{ title }}</h3>
        <p v-for="[what, how] in lines" :key="what" class="row">
          <span class="spacer ellipsis" :title="what">{{ what }}</span>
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
