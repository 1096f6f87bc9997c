import { changesBetween, describeChange } from "../changes.js";
import { defineCommand } from "../command.js";
import { load, REVEAL, SOURCE_OPTIONS, TEXT_OR_JSON } from "../load.js";
import { select } from "../selection.js";
import { print, printJson, tell } from "../terminal.js";

export const diff = defineCommand({
  summary: "List the keys that differ between two environments",
  operands: ["ENV1", "ENV2"],
  options: { ...TEXT_OR_JSON, "exit-code": { help: "Exit with 1 if they differ" }, ...REVEAL, ...SOURCE_OPTIONS },
  takesOverrides: true,
  details: "+ marks a key only in ENV2, - one only in ENV1, and ~ a changed value.",
  async run({ options, operands: [firstName = "", secondName = ""], overrides }) {
    async function snapshotOf(environment: string) {
      const config = await load({ options: { ...options, environment }, overrides }, { again: true });
      return config.snapshot();
    }
    const first = await snapshotOf(firstName);
    const second = await snapshotOf(secondName);
    const keys = [first, second].flatMap((config) => select(config).flatMap((section) => section.entries()));
    const { compare } = new Intl.Collator("en", { numeric: true });
    const changes = changesBetween(
      first,
      second,
      keys.map(([key]) => key),
      options.reveal,
    );
    changes.sort((a, b) => compare(a.key, b.key));
    if (options.format === "json") printJson(changes);
    else if (changes.length) print(changes.map(describeChange));
    else tell("note", `${firstName} and ${secondName} have the same values.`);
    return options["exit-code"] && changes.length ? 1 : 0;
  },
});
