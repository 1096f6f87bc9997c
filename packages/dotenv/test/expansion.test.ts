import { inspect } from "node:util";
import { ConfigurationError } from "@confstack/core";
import { addEnvironmentVariables } from "@confstack/env-vars";
import { thrownBy } from "@confstack/testing";
import { describe, expect, test } from "vitest";
import { cascade, load } from "./cascade.js";

const failure = (...args: Parameters<typeof load>) => thrownBy(() => load(...args));

describe("syntax", () => {
  test.each([
    ["${A}${REAL}", "ar"],
    ['"<${A}>"', "<a>"],
    ["`${A}`", "a"],
    ["'${A} $A \\$'", "${A} $A \\$"],
    ["${LATER}", "later"],
    ["[${EMPTY}]", "[]"],
    ["${A:-x} ${EMPTY:-x} ${NO:-x}", "a x x"],
    ["${A-x} [${EMPTY-x}] ${NO-x}", "a [] x"],
    ["${A:+x} [${EMPTY:+x}] [${NO:+x}]", "x [] []"],
    ["${NO:-${NOR:-$A!}}?", "a!?"],
    ["${A:-${NO}}", "a"],
    ["${NO:+${NO}}", ""],
    ["${NO:-http://x:-1/a-b}", "http://x:-1/a-b"],
    ['${NO:-{"a":{"b":"${A}"}}}!', '{"a":{"b":"a"}}!'],
    ["${A:-{x}}!", "a!"],
    ["$A/$A.$A_B", "a/a.$A_B"],
    ["pa$$word$", "pa$$word$"],
    ["$2b$10$N9qo8uLOickgx2ZMRZoMye", "$2b$10$N9qo8uLOickgx2ZMRZoMye"],
    ["x$_!", "x$_!"],
    ["$(date) $& $a", "$(date) $& $a"],
    ["\\${A} \\$A ${NO:-\\$A}", "${A} $A $A"],
    ["C:\\dir\\file$A", "C:\\dir\\filea"],
    ["${ESCAPED} ${QUOTED} ${RAW}", "${A} ${A} ${A}"],
    ["${MY-NAME} ${YOUR-NAME}", "mine NAME"],
    ["${a.b}", "dotted"],
    ["${__proto__}${constructor:-c}$toString", "pc$toString"],
  ])("%s gives %s", (written, expected) => {
    const lines = ["A=a", "EMPTY=", "ESCAPED=\\${A}", "QUOTED='${A}'", "MY-NAME=mine", "a.b=dotted", "__proto__=p"];
    const text = [...lines, `OUT=${written}`, "LATER=later"].join("\n");
    expect(load(text, { env: { REAL: "r", RAW: "${A}", _: "/bin/node" } }).get("OUT")).toBe(expected);
  });

  test.each([
    "${A",
    "${NO:-x",
    "${A:-${B}",
    "${}",
    "${ A }",
    "${A:?need}",
    "${A:=x}",
    "${A+x}",
    "${Db:Host}",
    "${A${A}}",
  ])("%s is refused with its line", (written) => {
    const error = failure(`A=a\nOUT=${written}`);
    expect(error).toMatchObject({ code: "INVALID_REFERENCE", source: ".env", location: { line: 2 } });
    expect(load(`A=a\nOUT='${written}'`).get("OUT")).toBe(written);
  });
});

describe("what a name stands for", () => {
  test("a real variable, then the highest file", () => {
    const files = ["A=low\nB=low\nC=low\nOUT=$A $B $C", "A=high\nB=high"];
    expect(load(files, { env: { A: "real" } }).get("OUT")).toBe("real high low");
  });

  test("its own name is the real variable, or the line before", () => {
    expect(load("PORT=${PORT:-3000}").get("PORT")).toBe("3000");
    expect(load("PORT=${PORT:-3000}", { env: { PORT: "80" } }).get("PORT")).toBe("80");
    expect(load(["A=1", "A=${A}2\nA=${A}3\nB=$A"], { repeats: "last" }).toObject()).toEqual({ A: "123", B: "123" });
    expect(failure("A=${A}").code).toBe("MISSING_REFERENCE");
  });

  test("an ignored empty value hides no other, and is still no error", () => {
    const options = { ignoreEmpty: true, repeats: "last", env: { A: "", B: "" } };
    const files = ["A=low\nC=low", "C=dropped\nC=\nOUT=${A} [${B}] [${B-x}] ${C}"];
    expect(load(files, options).toObject()).toEqual({ A: "low", C: "low", OUT: "low [] [] low" });
  });

  test("a service link is not set", () => {
    const env = { REDIS_PORT: "tcp://10.0.0.1:6379", REDIS_SERVICE_HOST: "10.0.0.1" };
    expect(load("OUT=${REDIS_PORT:-6379}", { env, ignoreServiceLinks: true }).get("OUT")).toBe("6379");
  });

  test("a prefix is part of the name, and lines without it can be referred to", () => {
    const text = "HOST=h\nSHOP_PORT=1\nSHOP_URL=${HOST}:${SHOP_PORT}\nOTHER=${NOT_OURS}";
    expect(load(text, { prefix: "SHOP_" }).toObject()).toEqual({ PORT: "1", URL: "h:1" });
  });
});

describe("errors", () => {
  test("every unset name is listed, with advice that works", () => {
    const error = failure("A=${ONE}\nB=${A}\nC=x${TWO}");
    expect(error).toMatchObject({ code: "MISSING_REFERENCE", location: { line: 1 } });
    expect(error.message.split("\n")).toEqual([
      expect.stringMatching(/^\.env:1:1: A refers to ONE, which is not set.*\$\{ONE:-\}/),
      expect.stringMatching(/^\.env:3:1: C refers to TWO/),
    ]);
    expect(load("A=${ONE:-}\nC=x\\${TWO}").toObject()).toEqual({ A: "", C: "x${TWO}" });
  });

  test("a cycle shows its chain, unless a real variable breaks it", () => {
    const files = ["A=${B}", "B=${C:-x}\nC=$A"];
    expect(failure(files)).toMatchObject({
      code: "REFERENCE_CYCLE",
      message: expect.stringContaining('.env.1:2:1: C closes a cycle: "A" -> "B" -> "C" -> "A"'),
    });
    expect(load(files, { env: { A: "real" } }).get("B")).toBe("real");
  });

  test("a line that is overridden does not stop the start", () => {
    const env = { URL: "real" };
    expect(addEnvironmentVariables(cascade("URL=//${HOST}", { env }), { env }).build().get("URL")).toBe("real");
    expect(load("URL=//${HOST}\nCOPY=$URL", { env }).toObject()).toEqual({ URL: "real", COPY: "real" });
    expect(load(["URL=//${HOST}", "URL=local"]).get("URL")).toBe("local");
    expect(load("URL=${HOST}\nURL=last", { repeats: "last" }).get("URL")).toBe("last");
  });

  test("a line that the app does not need is left out, unless a needed one refers to it", () => {
    const options = { isNeeded: (name) => name === "OURS" };
    expect(load("THEIRS=${UID}\nFINE=1\nOURS=$FINE", options).toObject()).toEqual({ FINE: "1", OURS: "1" });
    expect(failure("THEIRS=${UID}\nOURS=$THEIRS", options).message).toContain("THEIRS refers to UID");
  });

  test("an override that is ignored saves nothing", () => {
    expect(failure(["URL=//${HOST}", "URL="], { ignoreEmpty: true, env: { URL: "" } }).code).toBe("MISSING_REFERENCE");
  });
});

describe("limits", () => {
  const chain = (length, template) =>
    Array.from({ length }, (_, index) => `V${index}=${template(`\${V${index + 1}}`)}\n`).join("");

  test("a chain of 60,000 resolves, and a longer one is refused", { timeout: 120_000 }, () => {
    expect(load(`${chain(60_000, (next) => next)}V60000=end`).get("V0")).toBe("end");
    expect(failure(`${chain(60_001, (next) => next)}V60001=end`).code).toBe("LIMIT_EXCEEDED");
  });

  test("a long cycle is shortened in its error", () => {
    expect(failure(`${chain(100, (next) => next)}V100=$V0`).message).toContain('"V5" -> (90 more) -> "V96"');
  });

  test("doubling stops at 1 MiB, and empty doubling takes linear time", () => {
    const doubling = chain(80, (next) => next + next);
    expect(failure(`${doubling}V80=x`)).toMatchObject({ code: "LIMIT_EXCEEDED", location: { line: 60 } });
    expect(load(`${doubling}V80=`).get("V0")).toBe("");
  });

  test("many large values stop at 32 MiB together", () => {
    const copies = Array.from({ length: 40 }, (_, index) => `C${index}=x\${BIG}`).join("\n");
    expect(failure(`BIG=${"-".repeat(1_000_000)}\n${copies}`).message).toContain("32 MiB");
  });

  test("a large value with a $ and no reference is left alone", () => {
    expect(load(`A=${"$x ".repeat(400_000)}.`).get("A")).toHaveLength(1_200_001);
  });

  test("deeply nested fallbacks are refused", () => {
    expect(failure(`A=${"${X:-".repeat(100_000)}`).code).toBe("LIMIT_EXCEEDED");
  });
});

describe("secrets", () => {
  const options = {
    secretFiles: (key) => key === "MOUNTED",
    isSecret: (name) => name === "CHOSEN",
    decrypt: (name, text) => (name === "SEALED" && text.endsWith("payload") ? "hunter2" : ""),
    env: { REAL_TOKEN: "hunter2", REAL_PASSWORD_FILE: "secret" },
  };
  const lines = [
    "DB_PASSWORD=hunter2",
    "CONNECTION=Host=db;Password=hunter2",
    "CHOSEN=hunter2",
    "MOUNTED_FILE=secret",
    "SEALED=confstack-enc:v1:0a0a0a0a:payload",
    "PLAIN=visible",
  ].join("\n");

  test.each([
    "${DB_PASSWORD}",
    "$DB_PASSWORD",
    "${REAL_TOKEN}",
    "${CONNECTION}",
    "${CHOSEN}",
    "${MOUNTED}",
    "${REAL_PASSWORD}",
    "${SEALED}",
    "${NO:-${SEALED}}",
    "${UNSET_PASSWORD:-hunter2}",
  ])("what is built from %s is masked", (reference) => {
    const config = load([`OUT=<\${VIA}>\nVIA=${reference}\nOPEN=$PLAIN!`, lines], options, { secret: "hunter2\n" });
    expect(config.get("OUT")).toMatch(/^<.*hunter2>$/);
    const printed = config.getDebugView() + inspect([config, config.explain("OUT")]);
    expect(printed).not.toContain("hunter");
    expect(printed).toContain("visible!");
  });

  test("a name that only resembles a secret file's is not read", () => {
    expect(load("LOG_FILE=secret\nOUT=${LOG:-none}", options, { secret: "x" }).get("OUT")).toBe("none");
  });

  test.each(["a${hunter}b", "a${hunter", "hunter${NO}", "${hunter:?}", "${hunter two}"])(
    "an error about the password %s does not quote it",
    (written) => {
      for (const line of [`DB_PASSWORD=${written}`, `URL=pg://me:${written}@db`, `CHOSEN=${written}`]) {
        expect(inspect(failure(line, options), { depth: 9 })).not.toContain("hunter");
      }
    },
  );

  test("an unset name that fills a whole field is named", () => {
    expect(failure("URL=pg://me:pw@${DB_HOST}/app").message).toContain("refers to DB_HOST");
  });

  test("ciphertext is never put into another value", () => {
    const text = "PW=confstack-enc:v1:0a0a0a0a:payload\nURL=pg://me:${PW}@db";
    expect(failure(text)).toMatchObject({ code: "INVALID_REFERENCE", location: { line: 2 } });
    const decrypt = () => {
      throw new ConfigurationError("MISSING_ENCRYPTION_KEY", "no key was given.");
    };
    expect(failure(text, { decrypt })).toMatchObject({ code: "MISSING_ENCRYPTION_KEY", location: { line: 2 } });
    expect(load(`${text.split("\n")[0]}\nHAS=\${PW:+yes}`).get("HAS")).toBe("yes");
  });

  test("decrypted text is not expanded", () => {
    const config = load("A=a\nPW=confstack-enc:v1:x\nOUT=$PW", { decrypt: () => "${A}" });
    expect(config.get("OUT")).toBe("${A}");
  });
});
