export const LANGUAGES = ["en", "lv", "lt"] as const;

export type Language = (typeof LANGUAGES)[number];
