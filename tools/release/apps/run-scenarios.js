import { scenarios } from "./scenarios.js";

// A function, because a CommonJS bundle cannot await at its top level.
async function main() {
  for (const scenario of Object.values(scenarios)) await scenario();
  console.log("passed");
}

main().catch((error) => {
  console.error(error);
  process.exit(1);
});
