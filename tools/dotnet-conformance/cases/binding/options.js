import { json } from "../../src/layers.js";
import { file, gives, refuses } from "./describe.js";

/** @import { Instruction, Layer, Way } from "../../src/types.js" */

const VALIDATION = "Options validation";
const BAD_EDIT = "An edit that makes options invalid";
const SCHEMA_DEFAULTS = "`configure` and a schema's defaults";
const LISTENERS = "`onChange` of a monitor";

const POOLS = { Pool: { Min: 2, Max: 20 }, Big: { Max: 50 }, Bad: { Min: 30 }, Other: { Label: "old" } };
const EDITED = { ...POOLS, Pool: { Min: 2, Max: 40 } };
const RELABELLED = { ...POOLS, Other: { Label: "new" } };

/** @type {(section: string, name?: string) => Instruction} */
const bind = (section, name) => ({ do: "bind", section, name });
/** @type {(edit: string, which?: { name?: string, all?: boolean }) => Instruction} */
const configure = (edit, which) => ({ do: "configure", edit, ...which });
/** @type {typeof configure} */
const postConfigure = (edit, which) => ({ do: "postConfigure", edit, ...which });
/** @type {(name?: string) => Instruction} */
const monitor = (name) => ({ do: "monitor", name });
const [validate, checkRange, value, snapshot, beginScope, reload, changes, countChanges] = [
  "validate",
  "checkRange",
  "value",
  "snapshot",
  "beginScope",
  "reload",
  "changes",
  "countChanges",
].map((action) => ({ do: action }));

/** @param {object} changed */
const pool = (changed) => ({ min: 1, max: 10, label: "", tags: [], labels: {}, ...changed });
const BOUND = pool({ min: 2, max: 20 });

/**
 * @param {Instruction[]} steps
 * @param {Instruction[]} actions
 * @param {import("./describe.js").Differences & { data?: object, edited?: Layer, ways?: Way[] }} [more]
 * @returns {import("./describe.js").Run[]}
 */
function run(steps, actions, { data = POOLS, edited, ways = ["schema", "class"], ...differences } = {}) {
  return ways.map((as) => ({
    as,
    layers: [file(data)],
    reloadWith: edited,
    options: { as, steps, actions },
    ...(differences[as] ?? differences.all),
  }));
}

/** @type {import("./describe.js").BoundCases} */
export default {
  "no steps": run([], [value]),
  "a section": run([bind("Pool")], [value, monitor(), snapshot]),
  "a missing section": run([bind("None")], [value]),
  "a value that does not convert": run([bind("Pool")], [value], { data: { Pool: { Max: "x" } } }),
  "configure, then bind": run([configure("max = 5"), bind("Pool")], [value]),
  "bind, then configure": run([bind("Pool"), configure("max = 5")], [value]),
  "configure sees what was bound": run([bind("Pool"), configure("max *= 2")], [value]),
  "configure reads a default": run([configure("min = max")], [value], { schema: gives(SCHEMA_DEFAULTS, [pool({})]) }),
  "configure works on a default": run([configure("max *= 2")], [value], { schema: refuses(SCHEMA_DEFAULTS) }),
  "steps run in order": run([configure("label += b"), configure("label += a")], [value]),
  "a step that throws": run([configure("throw")], [value]),
  "postConfigure runs last": run([postConfigure("label += a"), configure("label += b")], [value]),
  "postConfigure reads a default": run([postConfigure("min = max")], [value]),
  "two sections": run([bind("Pool"), bind("Big")], [value]),
  "two sections with a dictionary": run([bind("A"), bind("B")], [value], {
    data: { A: { Labels: { a: "1", b: "1" } }, B: { Labels: { b: "2" } } },
  }),
  "two sections with a list": run([bind("A"), bind("B")], [value], {
    data: { A: { Tags: ["a"] }, B: { Tags: ["b"] } },
    all: gives("Two `bind` steps on one list", [pool({ tags: ["b"] })]),
  }),
  "a list that only the first section has": run([bind("A"), bind("Big")], [value], {
    data: { ...POOLS, A: { Tags: ["a"] } },
  }),
  "a list from code, then from a section": run([configure("tags = [code]"), bind("A")], [value], {
    data: { A: { Tags: ["a"] } },
    all: gives("Two `bind` steps on one list", [pool({ tags: ["a"] })]),
  }),

  "two names": run([bind("Pool"), bind("Big", "big")], [monitor(), monitor("big")]),
  "names have case": run([bind("Big", "big")], [monitor("BIG")]),
  "a step for another name": run([configure("max = 5", { name: "big" })], [value, monitor("big")]),
  "a step for every name": run(
    [bind("Big", "big"), configure("label += a", { all: true })],
    [value, monitor("big"), monitor("unknown")],
  ),
  "steps for one and for all keep their order": run(
    [configure("label += a", { all: true }), configure("label += b"), configure("label += a", { all: true })],
    [value],
  ),
  "postConfigure for every name": run(
    [postConfigure("max *= 2", { all: true }), bind("Big", "big")],
    [value, monitor("big")],
  ),

  "a validator that passes": run([bind("Pool"), validate], [value]),
  "a validator that fails": run([bind("Bad"), validate], [value]),
  "a validator sees postConfigure": run([validate, bind("Bad"), postConfigure("min = max")], [value]),
  "a validator for another name": run([bind("Bad", "bad"), validate], [monitor("bad")]),
  "a validator for every name": run([bind("Bad", "bad"), { ...validate, all: true }], [monitor("bad")]),
  "invalid options that are never read": run([bind("Bad"), validate], [], { all: refuses(VALIDATION) }),
  "an invalid name that is never read": run([bind("Bad", "bad"), { ...validate, all: true }], [value], {
    all: refuses(VALIDATION),
  }),
  "configure leaves the range": run([configure("max = 500"), checkRange], [value], { ways: ["schema"] }),
  "postConfigure leaves the range": run([postConfigure("max = 500"), checkRange], [value], {
    ways: ["schema"],
    all: gives("`postConfigure` and a schema's checks", [pool({ max: 500 })]),
  }),
  "postConfigure mends the range": run([configure("max = 500"), postConfigure("max = 5"), checkRange], [value], {
    ways: ["schema"],
    all: refuses("`postConfigure` and a schema's checks"),
  }),

  "the monitor follows an edit, the value does not": run([bind("Pool")], [value, reload, value, monitor()], {
    edited: file(EDITED),
  }),
  "the value is first read after an edit": run([bind("Pool")], [reload, value], {
    edited: file(EDITED),
    all: gives("When `value` and a snapshot are fixed", [BOUND]),
  }),
  "a removed key goes back to its default": run([bind("Pool")], [monitor(), reload, monitor()], { edited: file({}) }),
  "steps run again on an edit": run([bind("Pool"), configure("max *= 2")], [monitor(), reload, monitor()], {
    edited: file(EDITED),
  }),
  "a step reads an edited key of its section": run([bind("Pool"), configure("label = Pool:Max")], [reload, monitor()], {
    edited: file(EDITED),
  }),
  "a step reads another edited key from its argument": run(
    [bind("Pool"), configure("label = Other:Label of the argument")],
    [monitor(), reload, monitor()],
    { edited: file(RELABELLED) },
  ),
  "a step reads another edited key from the root": run(
    [bind("Pool"), configure("label = Other:Label")],
    [reload, monitor()],
    { edited: file(RELABELLED), all: gives("A step that reads other keys", [{ ...BOUND, label: "old" }]) },
  ),
  "a list does not grow on a reload": run([bind("A")], [monitor(), reload, monitor()], {
    data: { A: { Tags: ["a"] } },
    edited: file({ A: { Tags: ["b"] } }),
  }),
  "a scope keeps its snapshot, and a new one moves on": run(
    [bind("Pool")],
    [snapshot, reload, snapshot, beginScope, snapshot],
    { edited: file(EDITED) },
  ),
  "a snapshot is first read after an edit": run([bind("Pool")], [reload, snapshot], {
    edited: file(EDITED),
    all: gives("When `value` and a snapshot are fixed", [BOUND]),
  }),
  "a listener hears of an edit": run([bind("Pool")], [reload, changes], { edited: file(EDITED) }),
  "a listener hears of it once": run([bind("Pool")], [reload, countChanges], {
    edited: file(EDITED),
    all: gives(LISTENERS, [1]),
  }),
  "a reload that changes nothing": run([bind("Pool")], [reload, changes], { all: gives(LISTENERS, [[]]) }),
  "an edit of another name": run([bind("Pool"), bind("Big", "big")], [reload, changes], {
    edited: file(EDITED),
    all: gives(LISTENERS, [[""]]),
  }),
  "set reaches the monitor": run([bind("Pool")], [monitor(), { do: "set", key: "Pool:Max", value: "40" }, monitor()], {
    all: gives("`set`", [BOUND, pool({ min: 2, max: 40 })]),
  }),
  "an edit that a validator refuses": run([bind("Pool"), validate], [reload, monitor()], {
    edited: file({ Pool: { Min: 30 } }),
    all: gives(BAD_EDIT, [BOUND]),
  }),
  "an edit that does not convert": run([bind("Pool")], [reload, monitor()], {
    edited: file({ Pool: { Max: "x" } }),
    all: gives(BAD_EDIT, [BOUND]),
  }),
  "an edit that does not parse": run([bind("Pool")], [reload, monitor()], {
    edited: json("{"),
    all: gives("`reload()` that fails", [BOUND]),
  }),
};
