import { describeOrigin } from "@confstack/core";
import { changesBetween, describeChange } from "../changes.js";
import { defineCommand } from "../command.js";
import { LOAD_OPTIONS, load, REVEAL } from "../load.js";
import { problemsBesideCiphertext, report } from "../problems.js";
import { keyOf } from "../selection.js";
import { paint, print, tell } from "../terminal.js";

export const watch = defineCommand({
  summary: "Print changes and rejected edits as they happen",
  operands: ["[SECTION]"],
  options: { ...REVEAL, ...LOAD_OPTIONS },
  takesOverrides: true,
  async run(invocation) {
    const { config, app } = await load(invocation, { watch: true });
    const [section] = invocation.operands.map((name) => keyOf(name, app));
    const watched = config.providers.filter((provider) => provider.getReloadToken).map(({ name }) => name);
    if (!watched.length) throw new Error("No source is watched. Add one to the builder with { reloadOnChange: true }.");

    let before = config.snapshot();
    (section === undefined ? config : config.getSection(section)).onChange(async (keys) => {
      const after = config.snapshot();
      const time = paint("dim", new Date().toTimeString().slice(0, 8));
      const lines = changesBetween(before, after, keys, invocation.options).map((change) => {
        const source =
          change.after === undefined ? "" : `  ${paint("dim", `(${describeOrigin(after.explain(change.key))})`)}`;
        return `${time} ${describeChange(change)}${source}`;
      });
      print(lines);
      before = after;
      if (!app) return;
      // The app would keep its last good settings, and the person who edits should know.
      for (const { message } of await problemsBesideCiphertext(after, () => app.inspection.bind(after)))
        tell("rejected", message);
    });
    config.onError((error) => report(error, "rejected"));

    await new Promise((stop) => {
      process.once("SIGINT", stop).once("SIGTERM", stop);
      tell("note", `Watching ${watched.join(", ")}. Press Ctrl+C to stop.`);
    });
  },
});
