export const FREQUENCIES = ["annual", "quarterly", "monthly", "weekly", "daily", "consecutive"] as const;
export type Frequency = (typeof FREQUENCIES)[number];
