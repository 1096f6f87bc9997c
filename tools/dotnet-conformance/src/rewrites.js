import { toBytes } from "./layers.js";

/** @import { Layer } from "./types.js" */
/** @typedef {{ argument: string, value: string[], isFlag: boolean }} Group A switch and the argument that is its value. */

/**
 * Rewrites the text of every file in layers of one kind.
 * @type {(kind: Layer["kind"], rewrite: (text: string) => string) => (layer: Layer) => Layer}
 */
const inFiles = (kind, rewrite) => (layer) => {
  if (layer.kind !== kind) return layer;
  const files = Object.entries(layer.files ?? {}).map(([name, content]) => {
    const text = toBytes(content).toString();
    return [name, rewrite(text) === text ? content : rewrite(text)];
  });
  return { ...layer, files: Object.fromEntries(files) };
};

const SWITCH = /^(--|\/[^/=?]+=|-([a-z]{1,3}$|[a-z]\d+$|[a-z]=))/i;

/** @param {string} argument */
const isPath = (argument) => /^\/([^=]*\/|$)/.test(argument);

/**
 * Rewrites the arguments of a layer, each switch together with the argument that is its value.
 * @type {(rewrite: (groups: Group[]) => Group[]) => (layer: Layer) => Layer}
 */
const inArguments = (rewrite) => (layer) => {
  if (layer.kind !== "args") return layer;
  const mapped = Object.keys(layer.options.switchMappings ?? {});
  /** @param {string} argument */
  const isMapped = (argument) => mapped.includes(argument.split("=")[0].toLowerCase());
  /** @param {string | undefined} argument */
  const isValue = (argument) => argument !== undefined && !SWITCH.test(argument) && !isMapped(argument);
  const rest = [...(layer.args ?? [])];
  const groups = [];
  for (let argument = rest.shift(); argument !== undefined; argument = rest.shift()) {
    const wantsValue =
      !argument.includes("=") && !isPath(argument) && (/^(--|\/)/.test(argument) || isMapped(argument));
    const value = wantsValue && isValue(rest[0]) ? rest.splice(0, 1) : [];
    groups.push({ argument, value, isFlag: wantsValue && !value.length });
  }
  return { ...layer, args: rewrite(groups).flatMap(({ argument, value }) => [argument, ...value]) };
};

/** @param {Group[]} groups */
function withoutPaths(groups) {
  const end = groups.findIndex(({ argument }) => argument === "--");
  const options = end < 0 ? groups : groups.slice(0, end);
  return options.filter(({ argument, isFlag }) => !isPath(argument) && !(isFlag && argument.startsWith("/")));
}

/** @param {Group[]} groups */
const withFlagValues = (groups) => groups.map((group) => (group.isFlag ? { ...group, value: ["true"] } : group));

const ASIDE = /<!--.*?-->|<\?.*?\?>/s;
const PIECE = new RegExp(String.raw`[^<]+|<!\[CDATA\[.*?\]\]>|${ASIDE.source}`, "gs");
const TAG_OR_TEXT = new RegExp(`((?:${PIECE.source})+)|<(?:"[^"]*"|'[^']*'|[^>])*>`, "gs");

/**
 * @param {string} whole
 * @param {string | undefined} text
 */
function inOnePiece(whole, text) {
  const pieces = text?.match(PIECE)?.filter((piece) => piece.match(ASIDE)?.index !== 0) ?? [];
  /** @param {string} piece */
  const isText = (piece) => /[^ \t\r\n]/.test(piece);
  if (pieces.filter(isText).length < 2) return whole;
  /** @param {string} cdata */
  const encode = (cdata) => cdata.slice(9, -3).replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  const inner = pieces.slice(pieces.findIndex(isText), pieces.findLastIndex(isText) + 1);
  return inner.map((piece) => (piece.startsWith("<") ? encode(piece) : piece)).join("");
}

/**
 * For rows of the table of differences that are about input: how to say the same thing in a way that .NET reads.
 * A case is put down to these rows only if .NET, given the rewritten input, gives confstack's answer.
 */
export const REWRITES = {
  "JSON comment before a colon": inFiles("json", (text) => text.replace(/"\s*\/\*[^*]*\*\/\s*:/g, '":')),
  "INI `[section] ; note`": inFiles("ini", (text) => text.replace(/^(\s*\[[^\]=\r\n]*\])[ \t]*[;#].*/gm, "$1")),
  "XML namespaces": inFiles("xml", (text) => text.replace(/\s(xmlns(:\w+)?|(xsi|xml):\w+)="[^"]*"/g, "")),
  "XML text in pieces": inFiles("xml", (text) => text.replace(TAG_OR_TEXT, inOnePiece)),
  "Key-per-file final CRLF": inFiles("folder", (text) => text.replace(/\r\n$/, "\n")),
  "`--` and paths as arguments": inArguments(withoutPaths),
  "`--flag` with no value": inArguments(withFlagValues),
};
