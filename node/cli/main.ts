#!/usr/bin/env node
import { runCommand } from "./command";

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has all that it wants.
  if (error.code === "EPIPE") process.exit(0);
  console.error(`panelsheet: The result could not be written (${error.message}).`);
  process.exit(1);
});

void runCommand(process.argv.slice(2)).then((status) => (process.exitCode = status));
