<script setup lang="ts">
/** A range of the file, a page at a time, since a chunk may hold gigabytes. */
import { ChevronLeft, ChevronRight } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import { Failure } from '@shared/errors';
import { HEX_PAGE_BYTES } from '@shared/ipc/metadata';
import { fromLatin1, toHex } from '@shared/text/bytes';
import { grouped } from '@shared/wording';
import { call } from '../app/bridge';
import { useAnswer } from '../metadata/ask-main';
import IconButton from '../widgets/IconButton.vue';
import TextField from '../widgets/TextField.vue';

const { handle, start, end } = defineProps<{ handle: number; start: number; end: number }>();

const LINE_BYTES = 16;
const offset = shallowRef(start);
const page = useAnswer([offset], async () => {
  const first = offset.value;
  return {
    first,
    bytes: await call('chunks.bytes', { handle, offset: first, size: Math.min(HEX_PAGE_BYTES, end - first) }),
  };
});

const lines = computed(() => {
  const { first = 0, bytes = new Uint8Array() } = page.value ?? {};
  return Array.from({ length: Math.ceil(bytes.length / LINE_BYTES) }, (_, index) => {
    const line = bytes.subarray(index * LINE_BYTES, (index + 1) * LINE_BYTES);
    return {
      place: String(first + index * LINE_BYTES).padStart(String(end).length),
      hex: toHex(line, ' ').padEnd(LINE_BYTES * 3 - 1),
      text: fromLatin1(line).replace(/[^ -~]/g, '·'),
    };
  });
});

function goTo(text: string): void {
  const byte = Number(text.replace(/[, ]/g, ''));
  if (!Number.isInteger(byte) || byte < start || byte >= end) {
    throw new Failure('invalid', `This chunk runs from byte ${grouped(start)} to ${grouped(end - 1)}.`);
  }
  offset.value = byte;
}
</script>

<template>
  <div :key="page?.first" class="hex selectable" role="group" aria-label="Bytes" tabindex="0">
    <div v-for="{ place, hex, text } in lines" :key="place">
      <span class="quiet">{{ place }}</span><span>{{ hex }}</span
      ><span class="quiet">{{ text }}</span>
    </div>
  </div>
  <div v-if="end - start > HEX_PAGE_BYTES" class="toolbar">
    <label class="row quiet">From byte <TextField class="numeric" :value="grouped(offset)" :apply="goTo" /></label>
    <IconButton
      :icon="ChevronLeft"
      label="Earlier bytes"
      :disabled="offset === start"
      @click="offset = Math.max(start, offset - HEX_PAGE_BYTES)"
    />
    <IconButton
      :icon="ChevronRight"
      label="Later bytes"
      :disabled="offset + HEX_PAGE_BYTES >= end"
      @click="offset += HEX_PAGE_BYTES"
    />
  </div>
</template>

<style scoped>
.hex {
  flex: 1;
  min-height: 0;
  padding: 9px 14px;
  overflow: auto;
  font: 11px/1.55 var(--font-mono);
  white-space: pre;

  span + span {
    margin-left: 14px;
  }
}

.toolbar {
  --control-height: 22px;

  padding: 3px 14px;
  border-top: 1px solid var(--line);
  border-bottom: 0;
}

input {
  width: 120px;
}
</style>
