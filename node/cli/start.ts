import { startServer } from "../playground-server";
import { InputError } from "../../src/base/errors";
import { quote } from "../../src/base/wording";

/** `panelsheet start`. It returns once the playground is up, and the server keeps the process running. */
export async function startPlayground(words: readonly string[]): Promise<void> {
  if (words.length > 0) {
    throw new InputError("start takes no arguments. Set PORT to choose the port, and open files from the playground.");
  }
  const { PORT = "", BROWSER = "" } = process.env;
  if (!/^\d*$/.test(PORT.trim())) throw new InputError(`PORT is ${quote(PORT)}. Set it to a number, or unset it.`);
  const { url } = await startServer({ port: PORT.trim() ? Number(PORT) : undefined });
  console.log(`The Panelsheet playground is at ${url}\nPress Ctrl+C to stop it.`);
  if (BROWSER.trim().toLowerCase() !== "none") await openBrowser(url, BROWSER.trim());
}

async function openBrowser(url: string, name: string): Promise<void> {
  const giveUp = (): void => console.error("No browser could be started, so open that address yourself.");
  try {
    const { default: open } = await import("open");
    (await open(url, name ? { app: { name } } : {})).once("error", giveUp);
  } catch {
    giveUp();
  }
}
