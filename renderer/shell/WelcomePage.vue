<script setup lang="ts">
import { AudioLines, FolderOpen, Sparkles } from '@lucide/vue';
import { useWorkspace } from '../app/workspace';
import ActionButton from '../controls/ActionButton.vue';

const MOST_RECENT_SHOWN = 5;
const workspace = useWorkspace();
</script>

<template>
  <div class="welcome">
    <img src="/icon.svg" alt="" width="84" height="84" />
    <h1>Cuewright</h1>
    <p class="quiet">
      Drop a WAV file here to see it, hear it and mark it.
      <br />
      Whatever you do not change is kept, byte for byte.
    </p>
    <div class="row">
      <ActionButton class="primary" action="file.open" :icon="AudioLines" text="Open a WAV…" />
      <ActionButton action="folder.open" :icon="FolderOpen" text="Open a Folder…" />
      <ActionButton action="file.demo" :icon="Sparkles" text="Try the Demo" />
    </div>
    <section v-if="workspace.recent.length > 0" aria-labelledby="recent">
      <h2 id="recent" class="quiet">Recent</h2>
      <button
        v-for="path in workspace.recent.slice(0, MOST_RECENT_SHOWN)"
        :key="path.token"
        class="plain"
        @click="workspace.openFile(path)"
      >
        <span class="ellipsis name">{{ path.name }}</span>
        <span class="ellipsis quiet">{{ path.folder }}</span>
      </button>
    </section>
  </div>
</template>

<style scoped>
.welcome {
  --control-height: 32px;

  display: flex;
  flex: 1;
  flex-direction: column;
  align-items: center;
  justify-content: safe center;
  gap: 8px;
  padding: 16px 16px 5vh;
  overflow: auto;
}

h1 {
  font-size: 24px;
  font-weight: 650;
  letter-spacing: -0.02em;
}

p {
  margin-bottom: 14px;
  font-size: 13.5px;
  line-height: 1.55;
  text-align: center;
}

section {
  --control-height: 28px;

  display: flex;
  flex-direction: column;
  width: 420px;
  margin-top: 22px;

  h2 {
    padding: 0 8px 4px;
    font-size: 11.5px;
    font-weight: 500;
  }

  button {
    justify-content: space-between;
    gap: 20px;
  }

  .name {
    flex: none;
    max-width: 65%;
  }

  button .quiet {
    font-weight: 400;
  }
}
</style>
