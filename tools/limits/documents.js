// The largest documents of each format that its limits allow, and some just past them.

const MAX_KEYS = Number(process.env.MAX_KEYS ?? 250_000);
/** Just under 32 MiB, to leave room for what surrounds the repeated part. */
const BYTES = 33_000_000;
/** One such character makes V8 hold a whole text in two bytes a character. */
const WIDE = "€";

/** @type {(count: number, item: (index: number) => string, separator?: string) => string} */
const many = (count, item, separator = "") => Array.from({ length: count }, (_, index) => item(index)).join(separator);
/** @type {(piece: string, bytes?: number) => string} */
const fill = (piece, bytes = BYTES) => piece.repeat(bytes / Buffer.byteLength(piece));

/**
 * @typedef {object} Syntax
 * @property {(entries: string[]) => string} document
 * @property {(name: string, text: string) => string} entry A key with text, in which `escaped` is decoded.
 * @property {(names: string[]) => string} nested Sections inside each other, with one value at the bottom.
 * @property {(count: number) => string} [list] A key with that many small items.
 * @property {string} escaped
 * @property {string} comment
 */

/** @type {(entries: string[]) => string} */
const lines = (entries) => `${entries.join("\n")}\n`;

/** @type {Syntax} */
const ini = {
  document: lines,
  entry: (name, text) => `${name}="${text}"`,
  nested: (names) => `[${names.slice(0, -1).join(":")}]\n${names.at(-1)}=1`,
  escaped: "\\t",
  comment: ";\n",
};

/** @type {Record<string, Syntax>} */
const SYNTAXES = {
  json: {
    document: (entries) => `{${entries.join(",\n")}}`,
    entry: (name, text) => `"${name}":"${text}"`,
    nested: (names) => `"${names.join('":{"')}":1${"}".repeat(names.length - 1)}`,
    list: (count) => `"list":[${"1,".repeat(count)}]`,
    escaped: "\\t",
    comment: "//\n",
  },
  xml: {
    document: (entries) => `<r>${lines(entries)}</r>`,
    entry: (name, text) => `<${name}>${text}</${name}>`,
    nested: (names) => `<${names.join("><")}>1</${names.toReversed().join("></")}>`,
    list: (count) => "<i>1</i>".repeat(count),
    escaped: "&lt;",
    comment: "<!---->",
  },
  appConfig: {
    document: (entries) => `<appSettings>${lines(entries)}</appSettings>`,
    entry: (name, text) => `<add key="${name}" value="${text}"/>`,
    nested: (names) => `<add key="${names.join(":")}" value="1"/>`,
    escaped: "&lt;",
    comment: "<!---->",
  },
  ini,
  npmIni: { ...ini, list: (count) => "l[]=1\n".repeat(count) },
  yaml: {
    document: lines,
    entry: (name, text) => `${name}: "${text}"`,
    nested: (names) => `${names.join(": {")}: 1${"}".repeat(names.length - 1)}`,
    list: (count) => `list: [${"1,".repeat(count)}]`,
    escaped: "\\t",
    comment: "#\n",
  },
  toml: {
    document: lines,
    entry: (name, text) => `"${name}"="${text}"`,
    nested: (names) => `${names.join(".")}=1`,
    list: (count) => `list=[${"1,".repeat(count)}]`,
    escaped: "\\t",
    comment: "#\n",
  },
  dotenv: {
    document: lines,
    entry: (name, text) => `${name}="${text}"`,
    nested: (names) => `${names.join("__")}=1`,
    escaped: "\\n",
    comment: "#\n",
  },
};

/** Keys to spare for the one that every document starts with. */
const KEYS = MAX_KEYS - 5;

/**
 * The most keys that a text of each size may have.
 * @type {[size: string, count: number, wideLetter: string, bytes: number][]}
 */
const TIERS = [
  ["16 MiB", KEYS, "", BYTES / 2],
  ["8 MiB of wide text", KEYS, "ж", BYTES / 4],
  ["32 MiB", 124_995, "", BYTES],
  ["32 MiB of wide text", 24_995, "ж", BYTES],
];

/** @typedef {(count: number, start: string, bytes: number) => (syntax: Syntax, tag: string) => string[]} Filler */

/**
 * An escape in each value makes it a copy, and not a slice of the document.
 * @type {Filler}
 */
const fullOfValues =
  (count, start, bytes) =>
  ({ entry, escaped }, tag) => {
    const room = bytes / count - Buffer.byteLength(entry(`${tag}${count}`, start + escaped)) - 2;
    const text = start + escaped + fill(tag, Math.max(0, room));
    return Array.from({ length: count }, (_, index) => entry(`${tag}${index}`, text));
  };

/** @type {Filler} */
const fullOfNames =
  (count, start, bytes) =>
  ({ entry }, tag) => {
    const timesWritten = entry("xx", "").length - entry("x", "").length;
    const room = (bytes / count - Buffer.byteLength(entry(`${start}${count}`, "")) - 2) / timesWritten;
    const name = start + fill(tag, Math.max(1, room));
    return Array.from({ length: count }, (_, index) => entry(`${name}${index}`, ""));
  };

/**
 * Each gives the entries of a document. `tag` differs from version to version, so that a reload changes every key.
 * @type {Record<string, (syntax: Syntax, tag: string) => string[] | undefined>}
 */
const SHAPES = {
  "flat keys": ({ entry }, tag) => Array.from({ length: KEYS }, (_, index) => entry(`${tag}${index}`, `${index}`)),
  "sections of one key": ({ nested }, tag) =>
    Array.from({ length: KEYS / 2 }, (_, index) => nested([`${tag}${index}`, `k${index}`])),
  "deep sections": ({ nested }, tag) =>
    Array.from({ length: KEYS / 50 }, (_, index) => nested(Array(50).fill(`${tag}${index}`))),
  "one list": ({ list }) => list && [list(KEYS)],
  ...Object.fromEntries(
    TIERS.flatMap(([size, count, start, bytes]) => [
      [`${size} in values`, fullOfValues(count, start && WIDE, bytes)],
      [`${size} in names`, fullOfNames(count, start, bytes)],
    ]),
  ),
  "one huge value": ({ entry, escaped }, tag) => [entry(tag, WIDE + escaped + fill(tag))],
  "one huge name": ({ entry }, tag) => [
    entry(`ж${fill(tag, BYTES / (entry("xx", "").length - entry("x", "").length))}`, ""),
  ],
  "millions of escapes in one value": ({ entry, escaped }, tag) => [entry(tag, WIDE + fill(tag + escaped))],
  "millions of escapes in many values": ({ entry, escaped }, tag) =>
    Array.from({ length: 1000 }, (_, index) => entry(`${tag}${index}`, WIDE + fill(tag + escaped, BYTES / 1000))),
  "millions of comments": ({ entry, comment }, tag) => [fill(comment) + entry(tag, WIDE)],
  "millions of lines": ({ entry }, tag) => [fill("\n") + entry(tag, WIDE)],
  "millions of items": ({ list }) => list && [list(Math.floor(BYTES / (list(2).length - list(1).length)))],
  "a million keys": ({ entry }, tag) =>
    Array.from({ length: 1_000_000 }, (_, index) => entry(tag + index.toString(36), "")),
  "millions of sections": ({ nested }, tag) =>
    Array.from({ length: 60_000 }, (_, index) => nested([`${tag}${index}`, ...Array(60).fill("k")])),
};

/**
 * Forms that only one format has.
 * @type {[format: string, shape: string, entries: (tag: string) => string[]][]}
 */
const SPECIAL = [
  ["xml", "all the keys as attributes", (tag) => [`<e ${many(KEYS, (index) => `${tag}${index}="${WIDE}"`, " ")}/>`]],
  ["xml", "millions of attributes", (tag) => [`<e ${many(2_500_000, (index) => `${tag}${index}=""`, " ")}/>`]],
  ["xml", "an attribute of millions of lines", (tag) => [`<e a="${WIDE}${fill(`${tag}\r\n`)}"/>`]],
  ["xml", "a text of millions of pieces", (tag) => [`<e>${WIDE}${fill(`${tag}<?a?> <?a?>`)}</e>`]],
  ["ini", "millions of empty sections", (tag) => [many(3_000_000, (index) => `[${tag}${index}]`, "\n")]],
  ["yaml", "millions of aliases", (tag) => [`${tag}: &a x`, `list: [${fill("*a,")}]`]],
  ["yaml", "millions of empty documents", () => [fill("---\n")]],
  ["yaml", "millions of empty items", (tag) => [`${tag}:`, fill("-\n")]],
  ["yaml", "a list of empty pairs", (tag) => [`${tag}: [${"a: ,".repeat(KEYS)}]`]],
  ["yaml", "a block of many lines", (tag) => [`${tag}: |`, ` ${WIDE}`, fill(` ${fill(tag, 70)}\n`)]],
  ["yaml", "a block of millions of lines", (tag) => [`${tag}: |`, fill(` ${tag}\n`)]],
  [
    "yaml",
    "closing brackets in line with their keys",
    (tag) => [many(KEYS / 2, (index) => `${tag}${index}: [\n ${fill(tag, 110)}\n]\n`)],
  ],
  ["yaml", "a directive of millions of words", (tag) => ["...", `%A ${fill(`${tag} `)}`, "---"]],
  [
    "yaml",
    "a slip after all the lines allowed",
    (tag) => [`#${WIDE}${fill(tag, 12)}\n`.repeat(MAX_KEYS * 7.5), "a: b: c"],
  ],
  ["toml", "a list of tables", (tag) => [`[[${tag}]]\n`.repeat(KEYS)]],
  ["toml", "a number of millions of digits", (tag) => [`${tag}=${fill("1")}`]],
  ["toml", "a slip after all the lines allowed", (tag) => [`#${WIDE}${fill(tag, 28)}\n`.repeat(MAX_KEYS * 3.9), "a=b"]],
];

/** @type {(format: string, shape: string, entriesFor: (tag: string) => string[]) => HeapCase} */
function toCase(format, shape, entriesFor) {
  const { document, entry } = SYNTAXES[format];
  return {
    name: `${format}: ${shape}`,
    format,
    smallText: document([entry("first", "small")]),
    textFor: (tag) => document([entry("first", tag), ...entriesFor(tag)]),
  };
}

/** @typedef {{ name: string, format: string, smallText: string, textFor(tag: string): string }} HeapCase */

/** Every document starts with the key `first`, whose value is its tag. */
export const HEAP_CASES = [
  ...Object.entries(SYNTAXES).flatMap(([format, syntax]) =>
    Object.entries(SHAPES)
      .filter(([shape]) => syntax.list || !/list|items/.test(shape))
      .map(([shape, entriesFor]) => toCase(format, shape, (tag) => entriesFor(syntax, tag) ?? [])),
  ),
  ...SPECIAL.map(([format, shape, entriesFor]) => toCase(format, shape, entriesFor)),
];
