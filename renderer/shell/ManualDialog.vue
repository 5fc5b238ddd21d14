<script setup lang="ts">
import { nextTick, ref, useTemplateRef } from 'vue';
import AppDialog from '../widgets/AppDialog.vue';

const PAGES = import.meta.glob<string>('../../docs/*.md', { eager: true, import: 'default' });
const FOR_USERS = [
  'using',
  'metadata',
  'marker-lists',
  'audio-editing',
  'export',
  'folders',
  'command-line',
  'saving',
  'formats',
];

const htmlOf = (name: string): string | undefined => PAGES[`../../docs/${name}.md`];
const titleOf = (name: string): string => /<h1>(.*?)<\/h1>/.exec(htmlOf(name)!)![1]!;

const shown = ref(FOR_USERS[0]!);
const article = useTemplateRef('article');

async function show(name: string, anchor = ''): Promise<void> {
  shown.value = name;
  await nextTick();
  const headings = [...article.value!.querySelectorAll('h1, h2, h3')];
  const named = headings.find(
    ({ textContent }) =>
      textContent
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-') === anchor,
  );
  if (named) named.scrollIntoView();
  else article.value!.scrollTop = 0;
}

function follow(event: MouseEvent): void {
  const link = (event.target as Element).closest('a')?.getAttribute('href');
  if (!link) return;
  event.preventDefault();
  const [page, anchor] = link.split('#');
  const name = page!.replace(/\.md$/, '') || shown.value;
  if (htmlOf(name)) void show(name, anchor);
}
</script>

<template>
  <AppDialog title="Manual" cancel="Close" :width="1040">
    <div class="manual">
      <nav aria-label="Pages of the manual">
        <button v-for="name in FOR_USERS" :key="name" type="button" :aria-current="name === shown" @click="show(name)">
          {{ titleOf(name) }}
        </button>
      </nav>
      <!-- eslint-disable-next-line vue/no-v-html -- These are our own pages, fixed at the build. -->
      <article ref="article" class="selectable" tabindex="0" @click="follow" v-html="htmlOf(shown)" />
    </div>
  </AppDialog>
</template>

<style scoped>
.manual {
  display: grid;
  grid-template: minmax(0, 1fr) / 170px minmax(0, 1fr);
  gap: 20px;
  height: calc(100vh - 170px);
}

nav button {
  display: flex;
  justify-content: start;
  width: 100%;
  border: none;
  background: none;

  &:hover {
    background: var(--hover);
  }

  &[aria-current='true'] {
    background: var(--selected);
  }
}

article {
  padding-right: 12px;
  overflow: auto;
  line-height: 1.55;
}

article :deep(:is(p, ul, ol, table, pre)) {
  margin: 0 0 12px;
}

article :deep(h1) {
  margin: 0 0 12px;
  font-size: 20px;
}

article :deep(:is(h2, h3)) {
  margin: 22px 0 8px;
  font-size: 15px;
}

article :deep(:is(ul, ol)) {
  padding-left: 20px;
  list-style: revert;
}

article :deep(table) {
  width: 100%;
  border-collapse: collapse;
}

article :deep(:is(th, td)) {
  padding: 5px 14px 5px 0;
  border-bottom: 1px solid var(--line);
  text-align: left;
  vertical-align: top;
}

article :deep(code) {
  font: 0.92em var(--font-mono);
}

article :deep(pre) {
  padding: 8px 12px;
  border-radius: var(--radius);
  background: var(--hover);
  white-space: pre-wrap;
}

article :deep(a) {
  color: var(--accent);
}
</style>
