/** What a cycle event must report for a sound code: its pulses and the gaps between them. */
export const LENGTHS_MS = {
  "kpt-5": { green: [350, 120, 220, 120, 220], yellow: [380, 120, 380], "red-yellow": [230] },
  "kpt-7": { green: [350, 120, 240, 120, 240], yellow: [350, 120, 600], "red-yellow": [300] },
};
