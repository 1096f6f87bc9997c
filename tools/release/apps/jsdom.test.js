/** @jest-environment jsdom */
import { scenarios } from "./scenarios.js";

// jsdom has no structuredClone for the one, and only a browser's AbortSignal for the other.
const forJsdom = Object.entries(scenarios).filter(([name]) => !/^(data that Node made|a store)/.test(name));
for (const [name, scenario] of forJsdom) test(name, scenario, 60_000);
