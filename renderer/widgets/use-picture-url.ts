import { onWatcherCleanup, shallowRef, watch, type ShallowRef } from 'vue';

/** An address for an `img`, which lasts as long as its picture does. Clear it if the picture turns out damaged. */
export function usePictureUrl(
  picture: () => { type: string; bytes: Uint8Array } | undefined,
): ShallowRef<string | undefined> {
  const shown = shallowRef<string>();
  watch(picture, (found) => {
    const url = found && URL.createObjectURL(new Blob([found.bytes as Uint8Array<ArrayBuffer>], { type: found.type }));
    shown.value = url;
    if (url) onWatcherCleanup(() => URL.revokeObjectURL(url));
  });
  return shown;
}
