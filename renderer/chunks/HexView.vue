<script setup lang="ts">
/** A range of the file, a page at a time, since a chunk may hold gigabytes. */
import { ChevronLeft, ChevronRight } from '@lucide/vue';
import { computed, onBeforeUnmount, onMounted, shallowRef, useTemplateRef, watch } from 'vue';
import { Failure } from '@shared/base/errors';
import { grouped } from '@shared/base/wording';
import { HEX_PAGE_BYTES } from '@shared/ipc/metadata';
import { fromLatin1, toHex } from '@shared/text/bytes';
import { call } from '../app/bridge';
import { useAnswer } from '../app/use-answer';
import TextField from '../controls/TextField.vue';
import IconButton from '../widgets/IconButton.vue';

const { handle, start, end } = defineProps<{ handle: number; start: number; end: number }>();

const WIDTH_FOR_LONG_LINES = 530;
const view = useTemplateRef('view');
const lineBytes = shallowRef(16);
const sizes = new ResizeObserver(
  () => (lineBytes.value = (view.value?.offsetWidth ?? 0) < WIDTH_FOR_LONG_LINES ? 8 : 16),
);
onMounted(() => sizes.observe(view.value!));
onBeforeUnmount(() => sizes.disconnect());

const offset = shallowRef(start);
const page = useAnswer(
  () => offset.value,
  async (first) => ({
    first,
    bytes: await call('chunks.bytes', { handle, offset: first, size: Math.min(HEX_PAGE_BYTES, end - first) }),
  }),
);

watch(
  () => page.value,
  () => view.value?.scrollTo(0, 0),
);

const lines = computed(() => {
  const { first = 0, bytes = new Uint8Array() } = page.value ?? {};
  return Array.from({ length: Math.ceil(bytes.length / lineBytes.value) }, (_, index) => {
    const line = bytes.subarray(index * lineBytes.value, (index + 1) * lineBytes.value);
    return {
      place: String(first + index * lineBytes.value).padStart(String(end).length),
      hex: toHex(line, ' ').padEnd(lineBytes.value * 3 - 1),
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
  <div ref="view" class="hex selectable" role="group" aria-label="Bytes" tabindex="0">
    <div v-for="{ place, hex, text } in lines" :key="place">
      <span class="quiet">{{ place }}</span>
      <span>{{ hex }}</span>
      <span class="quiet">{{ text }}</span>
    </div>
  </div>
  <div v-if="end - start > HEX_PAGE_BYTES" class="toolbar foot">
    <label class="row quiet">
      From byte
      <TextField class="numeric" :value="grouped(offset)" :apply="goTo" />
    </label>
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

.foot {
  padding-inline: 14px;
}

input {
  width: 120px;
}
</style>
