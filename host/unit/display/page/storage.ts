// The driver's last few choices, kept in the browser. A kiosk may forbid that, and then nothing is kept.

const KEPT: number = 4;

/** Newest first. */
export function recall(name: string): string[] {
  try {
    return Array.from(JSON.parse(localStorage.getItem(name) ?? "[]"), String);
  } catch {
    return [];
  }
}

export function remember(name: string, value: string): void {
  try {
    localStorage.setItem(name, JSON.stringify([...new Set([value, ...recall(name)])].slice(0, KEPT)));
  } catch {
    // The page works as well without.
  }
}
