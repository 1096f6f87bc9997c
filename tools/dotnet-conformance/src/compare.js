import { isDeepStrictEqual } from "node:util";
import { foldKey } from "@confstack/core";
import { agree, askConfstack } from "./confstack.js";
import { REWRITES } from "./rewrites.js";

/** Each parent's children in order, with integers by value: siblings such as 1 and 01 tie, and may come either way. */
function orderOf(answer) {
  const children = new Map();
  for (const [key] of answer) {
    const [, parent, child] = /^(.*:)?(.*)$/s.exec(foldKey(key));
    children.set(parent, [...(children.get(parent) ?? []), /^\s*[+-]?\d{1,9}\s*$/.test(child) ? Number(child) : child]);
  }
  return children;
}

function rowOfValue(config, key, ours, theirs) {
  const isJson = config.explain(key).provider?.endsWith(".json");
  if (isJson && /^(True|False)$/.test(theirs) && ours === theirs.toLowerCase()) return "JSON `true`";
  if (isJson && theirs === "" && ours === null && config.getSection(key).getNode().isList) return "JSON `[]`";
  return undefined;
}

/** The row under which confstack refuses what .NET reads. */
function rowOfRefusal({ code, source = "", message }) {
  if (code === "INVALID_ENCODING") return "Invalid text";
  if (code === "LIMIT_EXCEEDED") return "Limits";
  const isSlip = /in curly quotes|stray byte order mark|a comment here would/.test(message);
  return isSlip && source.endsWith(".ini") ? "INI slips" : undefined;
}

/** The rows that account for every way in which two answers differ, or `undefined` if they leave something over. */
function rowsBetween({ answer, config, error }, theirs) {
  if (agree(answer, theirs)) return [];
  if (error) return rowOfRefusal(error) && [rowOfRefusal(error)];
  if (theirs.error || answer.length !== theirs.length) return undefined;
  if (!isDeepStrictEqual(orderOf(answer), orderOf(theirs))) return undefined;
  const rows = new Set();
  const byKey = new Map(theirs.map((entry) => [foldKey(entry[0]), entry]));
  for (const [index, [key, value]] of answer.entries()) {
    const [theirKey, theirValue] = byKey.get(foldKey(key)) ?? [];
    if (theirKey === undefined) return undefined;
    if (theirKey !== key) rows.add("Spelling of a key");
    if (theirKey !== theirs[index][0]) rows.add("Order in corner cases");
    if (value !== theirValue) rows.add(rowOfValue(config, key, value, theirValue));
  }
  return rows.has(undefined) ? undefined : [...rows];
}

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

/** Runs cases on both sides. Each result has the `rows` by which it differs: none, or `undefined` for a mismatch. */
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
