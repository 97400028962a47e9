import { messageOf } from "../src/base/errors";
import type { SaveState } from "./storage/autosave";

const NOT_KEPT = "Your changes aren't being kept: use Save as .xlsx.";

/** An element of index.html. */
export function element<Type extends HTMLElement>(id: string): Type {
  return document.getElementById(id) as Type;
}

/** A line under the toolbar, which stays until it is dismissed. */
export function showNotice(text: string): void {
  element("notice").hidden = false;
  element("notice-text").textContent = text;
  element("dismiss").onclick = () => (element("notice").hidden = true);
}

export function showError(context: string, error: unknown): void {
  showNotice(`${context} ${messageOf(error)}`);
}

export function showSaveState(state: SaveState): void {
  const isFailure = state instanceof Error;
  element("status").textContent = isFailure ? "Not saved" : state === "saved" ? "Saved in this browser" : "Saving…";
  if (isFailure) showError(NOT_KEPT, state);
  if (state === "saved" && element("notice-text").textContent?.startsWith(NOT_KEPT)) element("notice").hidden = true;
}
