import { setImmediate as nextTurn } from "node:timers/promises";
import { inspect } from "node:util";
import fc from "fast-check";
import { diceOf } from "./types.js";

const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 1);

/** Runs a case for each of some seeds. If any fail, it throws for the smallest. `show` notes what a case is made of. */
export async function forEachSeed(usualRuns, run) {
  const runs = Number(process.env.FUZZ_RUNS ?? usualRuns);
  const failures = [];
  for (let seed = FIRST_SEED; seed < FIRST_SEED + runs; seed++) {
    const [rolls] = fc.sample(fc.infiniteStream(fc.noBias(fc.nat())), { seed, numRuns: 1 });
    const shown = [];
    try {
      run(
        diceOf((limit) => rolls.next().value % limit),
        (part) => shown.push(part),
      );
    } catch (error) {
      failures.push({ seed, error, text: inspect(shown, { depth: null, compact: 8, breakLength: 160 }) });
    }
    // Disposal ends in a later turn, and a long run would fill the heap with what waits for one.
    await nextTurn();
  }
  const [smallest] = failures.sort((a, b) => a.text.length - b.text.length);
  if (!smallest) return;
  const seeds = failures.slice(0, 20).map(({ seed }) => seed);
  smallest.error.message += `\n${failures.length} of ${runs} cases fail: ${seeds}. FUZZ_SEED=${smallest.seed} FUZZ_RUNS=1 gives:\n${smallest.text}`;
  throw smallest.error;
}
