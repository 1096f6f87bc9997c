import * as bind from "./bind.js";
import * as flags from "./flags.js";
import * as growth from "./growth.js";
import * as load from "./load.js";
import * as read from "./read.js";
import * as reload from "./reload.js";
import * as scale from "./scale.js";
import * as settings from "./settings.js";
import * as size from "./size.js";
import * as start from "./start.js";
import * as typed from "./typed.js";

/**
 * A suite prints its figures, and returns its rows for the table of targets.
 * @typedef {(samplers: ReturnType<typeof import("../sampling.js").createSamplers>) => (string[] | undefined)[]} Run
 */

/** @type {Record<string, { title: string, fixtures: import("../fixtures.js").Fixture[], run: Run }>} */
export const SUITES = { read, typed, settings, start, load, bind, reload, scale, growth, size, flags };
