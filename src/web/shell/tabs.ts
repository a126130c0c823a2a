import type { ComponentType } from "preact";

export interface Tab {
  id: string;
  label: string;
  /** Fetched when the tab is first opened. */
  load: () => Promise<{ default: ComponentType }>;
  /** Opens with more room than the screen. */
  wide?: boolean;
}

export const TABS: readonly Tab[] = [
  { id: "editor", label: "Editor", load: () => import("../panels/editor/panel.tsx") },
];
