<script setup lang="ts">
/** The line above or left of a pane, by which it is resized. A double click or Enter asks for the pane to be hidden. */
import { clamp } from '@shared/base/numbers';

const { size, least, most, vertical, step, sizeAt } = defineProps<{
  label: string;
  size: number;
  least: number;
  most: number;
  /** How much an arrow key changes the size. */
  step: number;
  /** The size that puts the line under the pointer. */
  sizeAt: (pointer: PointerEvent) => number;
  vertical?: boolean;
}>();
/** `drag` follows the pointer, and `settle` gives the size to remember. */
const emit = defineEmits<{ drag: [size: number]; settle: [size: number]; hide: [] }>();

function drag(event: PointerEvent): void {
  if ((event.target as Element).hasPointerCapture(event.pointerId)) emit('drag', clamp(sizeAt(event), least, most));
}

function onKeyDown(event: KeyboardEvent): void {
  const steps: Record<string, number> = vertical ? { ArrowLeft: 1, ArrowRight: -1 } : { ArrowUp: 1, ArrowDown: -1 };
  if (event.key === 'Enter') emit('hide');
  else if (event.key in steps) emit('settle', clamp(size + steps[event.key]! * step, least, most));
  else return;
  event.preventDefault();
}
</script>

<template>
  <div
    class="divider"
    role="separator"
    tabindex="0"
    :aria-label="label"
    :aria-orientation="vertical ? 'vertical' : 'horizontal'"
    :aria-valuenow="Math.round((100 * (size - least)) / (most - least))"
    @pointerdown="($event.target as Element).setPointerCapture($event.pointerId)"
    @pointermove="drag"
    @lostpointercapture="emit('settle', size)"
    @dblclick="emit('hide')"
    @keydown="onKeyDown"
  />
</template>

<style scoped>
.divider {
  position: relative;
  z-index: 2;
  min-width: 1px;
  min-height: 1px;
  background: var(--line);
  cursor: row-resize;

  &::after {
    content: '';
    position: absolute;
    inset: -3px 0;
  }

  &:hover {
    background: var(--accent);
  }
}

.divider[aria-orientation='vertical'] {
  cursor: col-resize;

  &::after {
    inset: 0 -5px 0 0;
  }
}
</style>
