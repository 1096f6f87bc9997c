import { scenarios } from "./scenarios.js";

// A function, because a CommonJS bundle cannot await at its top level.
async function main() {
  for (const scenario of Object.values(scenarios)) await scenario();
  // The last scenario leaves a watcher behind. It gets time to start, and must then let the process end.
  await new Promise((resolve) => setTimeout(resolve, 500));
  console.log("passed");
}

main().catch((error) => {
  console.error(error);
  process.exit(1);
});
