import { isDeepStrictEqual } from "node:util";
import { foldKey } from "@confstack/core";
import { agree, askConfstack } from "./confstack.js";
import { REWRITES } from "./rewrites.js";

/** @import { ConfigurationError, ConfigurationRoot } from "@confstack/core" */
/** @import { Answer, Case, Entry } from "./types.js" */

/**
 * Each parent's children in order, with integers by value: siblings such as 1 and 01 tie, and may come either way.
 * @param {Entry[]} answer
 */
function orderOf(answer) {
  const children = new Map();
  for (const [key] of answer) {
    const [, parent, child] = /^(.*:)?(.*)$/s.exec(foldKey(key)) ?? [];
    children.set(parent, [...(children.get(parent) ?? []), /^\s*[+-]?\d{1,9}\s*$/.test(child) ? Number(child) : child]);
  }
  return children;
}

/**
 * @param {ConfigurationRoot} config
 * @param {string} key
 * @param {string | null} ours
 * @param {string | null} theirs
 */
function rowOfValue(config, key, ours, theirs) {
  const isJson = config.explain(key).provider?.endsWith(".json");
  if (isJson && (theirs === "True" || theirs === "False") && ours === theirs.toLowerCase()) return "JSON `true`";
  if (isJson && theirs === "" && ours === null && config.getSection(key).getNode()?.isList) return "JSON `[]`";
  return undefined;
}

/**
 * The row under which confstack refuses what .NET reads.
 * @param {ConfigurationError} error
 */
function rowOfRefusal({ code, source = "", message }) {
  if (code === "INVALID_ENCODING") return "Invalid text";
  if (code === "LIMIT_EXCEEDED") return "Limits";
  const isSlip = /in curly quotes|stray byte order mark|a comment here would/.test(message);
  return isSlip && source.endsWith(".ini") ? "INI slips" : undefined;
}

/**
 * The rows that account for every way in which two answers differ, or `undefined` if they leave something over.
 * @param {import("./confstack.js").Outcome} ours
 * @param {Answer} theirs
 * @returns {string[] | undefined}
 */
function rowsBetween({ answer, config, error }, theirs) {
  if (agree(answer, theirs)) return [];
  const refusal = error && rowOfRefusal(error);
  if (refusal) return [refusal];
  if (!config || !Array.isArray(answer) || !Array.isArray(theirs) || answer.length !== theirs.length) return undefined;
  if (!isDeepStrictEqual(orderOf(answer), orderOf(theirs))) return undefined;
  const rows = new Set();
  const byKey = new Map(theirs.map((entry) => [foldKey(entry[0]), entry]));
  for (const [index, [key, value]] of answer.entries()) {
    const [theirKey, theirValue = null] = byKey.get(foldKey(key)) ?? [];
    if (theirKey === undefined) return undefined;
    if (theirKey !== key) rows.add("Spelling of a key");
    if (theirKey !== theirs[index][0]) rows.add("Order in corner cases");
    if (value !== theirValue) rows.add(rowOfValue(config, key, value, theirValue));
  }
  return rows.has(undefined) ? undefined : [...rows];
}

/** @param {Case} testCase */
function rewrite(testCase) {
  let { layers } = testCase;
  const rows = [];
  for (const [row, rewriteLayer] of Object.entries(REWRITES)) {
    const rewritten = layers.map(rewriteLayer);
    if (!isDeepStrictEqual(rewritten, layers)) rows.push(row);
    layers = rewritten;
  }
  return { layers, rows };
}

/**
 * Runs cases on both sides. Each result has the `rows` by which it differs: none, or `undefined` for a mismatch.
 * @template {Case} Compared
 * @param {Compared[]} cases
 * @param {(cases: Case[]) => Answer[]} askDotnet
 */
export function compare(cases, askDotnet) {
  const answers = askDotnet(cases);
  const results = cases.map((testCase, index) => {
    const ours = askConfstack(testCase);
    return { testCase, ours, theirs: answers[index], rows: rowsBetween(ours, answers[index]) };
  });
  const open = results.filter(({ rows }) => !rows);
  const rewritten = open.map(({ testCase }) => rewrite(testCase));
  for (const [index, answer] of askDotnet(rewritten).entries()) {
    const rest = rowsBetween(open[index].ours, answer);
    if (rest) open[index].rows = [...rewritten[index].rows, ...rest];
  }
  return results;
}
