import { createHash } from "node:crypto";
import { ConfigurationBuilder } from "@confstack/core";

const LOWER = "abcdefghijklmnopqrstuvwxyz";
const ALPHANUMERIC = `${LOWER}${LOWER.toUpperCase()}0123456789`;
const ALPHABETS = {
  hex: "0123456789abcdef",
  digits: "0123456789",
  upper: `${LOWER.toUpperCase()}234567`,
  lower: `${LOWER}0123456789`,
  alnum: ALPHANUMERIC,
  base64: `${ALPHANUMERIC}+/`,
  url: `${ALPHANUMERIC}-_`,
};

function random(seed, alphabet, length) {
  const bytes = createHash("shake256", { outputLength: length }).update(seed).digest();
  return Array.from(bytes, (byte) => alphabet[byte % alphabet.length]).join("");
}

const encode = (data) => Buffer.from(JSON.stringify(data)).toString("base64url");

/** Makes the tokens at run time, so that no scanner takes this folder for a leak. `<>` only splits a prefix. */
function fill(line) {
  return line
    .replaceAll("<>", "")
    .replaceAll("<guid>", "<hex 8>-<hex 4>-<hex 4>-<hex 4>-<hex 12>")
    .replaceAll("<jwt>", `${encode({ alg: "HS256", typ: "JWT" })}.${encode({ sub: "service" })}.<url 43>`)
    .replace(/<(\w+) (\d+)>/g, (_, kind, length, at) => random(`${line}${at}`, ALPHABETS[kind], Number(length)));
}

/**
 * Reads one setting from each line: `key = value`, with `\n` for a line end.
 * Settings before a ` && ` stand beside the one that is judged.
 */
export function settings(text) {
  return text
    .split("\n")
    .filter((line) => line && !line.startsWith("#"))
    .map((line) => {
      const pairs = fill(line)
        .split(" && ")
        .map((pair) => [
          pair.slice(0, pair.indexOf(" = ")),
          pair.slice(pair.indexOf(" = ") + 3).replaceAll("\\n", "\n"),
        ]);
      return { line, key: pairs.at(-1)[0], data: new Map(pairs) };
    });
}

export function isMasked({ key, data }, spell = (same) => same) {
  const provider = { name: "corpus", load: () => data };
  return new ConfigurationBuilder()
    .add({ build: () => provider })
    .build()
    .isSecret(spell(key));
}
