export function loadChardet(): { analyse(bytes: Uint8Array): { name: string; confidence: number }[] };
