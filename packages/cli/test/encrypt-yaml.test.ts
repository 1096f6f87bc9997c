import { generateKey } from "@confstack/encryption";
import { expect, test } from "vitest";
import { lines, project } from "./run.js";

test("each YAML value is found, wherever its block's header or its closing bracket stands", async () => {
  const layout = (list, first, second, empty) =>
    lines("list: [", `  ${list},`, "]", "a|b: &c>d # or |", `  ${first}`, `"e>": ${second}`, `empty: !!str${empty}`);
  const text = layout("item", "|\n  one", ">- # |\n  two", "");
  const { run, read } = project({ "a.yaml": text }, { CONFSTACK_KEYS: generateKey() });
  expect(await run("encrypt a.yaml *")).toMatchObject({ status: 0, stderr: "" });
  expect(read("a.yaml").replace(/confstack-enc:v1:[\w:-]+/g, "ENC")).toBe(
    layout("ENC", "|-\n  ENC", ">- # |\n  ENC", ' "ENC"'),
  );
  expect(await run("decrypt a.yaml")).toMatchObject({ status: 0, stderr: "" });
  expect(read("a.yaml")).toBe(text.replace("!!str", '!!str ""'));
});
