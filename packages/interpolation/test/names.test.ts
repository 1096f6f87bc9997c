import { inspect } from "node:util";
import { ConfigurationBuilder } from "@confstack/core";
import { addDotenvFile } from "@confstack/dotenv";
import { addEnvironmentVariables } from "@confstack/env-vars";
import { addInterpolation } from "@confstack/interpolation";
import { addInMemoryCollection } from "@confstack/memory";
import { tempDir, thrownBy } from "@confstack/testing";
import { describe, expect, test } from "vitest";

const start = (data, options = {}) => addInterpolation(addInMemoryCollection(new ConfigurationBuilder(options), data));

const SOURCES = {
  variables: (builder, env, prefix) => addEnvironmentVariables(builder, { env, prefix }),
  ".env lines": (builder, env, prefix) => {
    const text = Object.entries(env).map((pair) => pair.join("="));
    return addDotenvFile(builder.setBasePath(tempDir({ ".env": text.join("\n") })), ".env", { prefix });
  },
};

describe.each(Object.keys(SOURCES))("a reference to %s", (source) => {
  const build = (data, env, prefix = "") => SOURCES[source](start(data), env, prefix).build();

  test.each([
    ["DB__HOST", "DB__HOST", ""],
    ["db__host", "DB__HOST", ""],
    ["SHOP_HOST", "SHOP_HOST", "SHOP_"],
    ["HOST", "SHOP_HOST", "SHOP_"],
    ["SHOP_DB__HOST", "SHOP_DB__HOST", "SHOP_"],
    ["DB__HOST", "SHOP_DB__HOST", "SHOP_"],
    ["SQLCONNSTR_Main", "SQLCONNSTR_Main", ""],
  ])("${%s} finds %s under the prefix %j", (name, variable, prefix) => {
    const data = { Out: `\${${name}:-localhost}` };
    expect(build(data, { [variable]: "db" }, prefix).get("Out")).toBe("db");
    expect(build(data, {}, prefix).get("Out")).toBe("localhost");
  });

  test("a key may fall back from its own variable", () => {
    const data = { Db: { Host: "${SHOP_DB__HOST:-localhost}" } };
    expect(build(data, {}, "SHOP_").get("Db:Host")).toBe("localhost");
    expect(build(data, { SHOP_DB__HOST: "db" }, "SHOP_").get("Db:Host")).toBe("db");
  });

  test("follows the key's winning value, and explain shows that key", () => {
    const config = build({ Out: "${DB__HOST}" }, { DB__HOST: "db" });
    config.set("Db:Host", "other");
    expect(config.explain("Out")).toMatchObject({ value: "other", inputs: [{ key: "DB:HOST" }] });
  });
});

test("the advice for an unset variable has the prefix once, and works", () => {
  const build = (name, env) => addEnvironmentVariables(start({ Out: `\${${name}}` }), { env, prefix: "SHOP_" }).build();
  for (const name of ["SHOP_HOST", "HOST", "SHOP_DB__HOST", "DB__HOST", "Db:Host"]) {
    const [, variable] = /the variable (\w+)/.exec(thrownBy(() => build(name, {})).message);
    expect(variable).not.toContain("SHOP_SHOP");
    expect(build(name, { [variable]: "db" }).get("Out")).toBe("db");
  }
});

test("a key that overrides the variable that it refers to is a cycle, not a silent fallback", () => {
  const builder = addEnvironmentVariables(new ConfigurationBuilder(), { env: { DB__HOST: "db" } });
  addInterpolation(addInMemoryCollection(builder, { "Db:Host": "${DB__HOST:-localhost}" }));
  expect(thrownBy(() => builder.build()).code).toBe("REFERENCE_CYCLE");
});

describe("with mapKey", () => {
  const mapKey = (key) => key.replaceAll("_", ":");

  test("a reference may use the name as written, or the new one", () => {
    expect(start({ SMTP_HOST: "mail", Out: "${SMTP_HOST} ${smtp:host}" }, { mapKey }).build().get("Out")).toBe(
      "mail mail",
    );
  });

  test("a key may fall back from its own variable", () => {
    const builder = addInMemoryCollection(start({ "smtp:host": "base" }, { mapKey }), {
      "smtp:host": "${SMTP_HOST:-x}",
    });
    expect(builder.build().get("smtp:host")).toBe("x");
  });
});

describe("a shell's other forms", () => {
  const failure = (data) => thrownBy(() => start({ P: "1", ...data }).build());

  test.each([
    ["${P-80}", "${NAME-x}"],
    ["${P:+x}", "${NAME:+x}"],
    ["${P+x}", "${NAME+x}"],
    ["${Db:P:?set it}", "${NAME:?x}"],
    ["${P:=80}", "${NAME:=x}"],
    ["${P:+a${P}}", "${NAME:+x}"],
  ])("%s is named as unsupported", (Out, form) => {
    expect(failure({ Out }).message).toContain(`${form} is not supported`);
  });

  test("a key with a hyphen still resolves", () => {
    expect(start({ "P-80": "a", Out: "${P-80}" }).build().get("Out")).toBe("a");
  });

  test.each([{ Out: "${DB_PASSWORD-hunter2}" }, { Password: "${P-hunter2}" }, { Out: "${URL:=pg://me:hunter2@db}" }])(
    "the fallback in %j is not quoted",
    (data) => expect(inspect(failure(data), { depth: 9 })).not.toContain("hunter2"),
  );
});

test.each([
  [{ env: [{ name: "DB_PASSWORD", value: "hunter2${A}" }] }, "env:0:value"],
  [{ CacheKey: "hunter2b0c44298fc1c149af${A}" }, "CacheKey"],
])("the template of %j is masked", (data, key) => {
  expect(
    inspect(
      start({ A: "a", ...data })
        .build()
        .explain(key),
    ),
  ).not.toContain("hunter2");
});
