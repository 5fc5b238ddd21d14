const PITCHES = ['C', 'C♯', 'D', 'D♯', 'E', 'F', 'F♯', 'G', 'G♯', 'A', 'A♯', 'B'];

/** Each with its number, since makers disagree on whether 60 is C3 or C4. */
export const MIDI_NOTES = Array.from(
  { length: 128 },
  (_, note) => [note, `${PITCHES[note % 12]}${Math.floor(note / 12) - 1} (${note})`] as const,
);
