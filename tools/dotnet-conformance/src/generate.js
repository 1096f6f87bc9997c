import fc from "fast-check";
import { args, env, folder, ini, json, xml } from "./layers.js";

/** @typedef {fc.Arbitrary<string>} Text */

// Few names, so that layers and siblings often meet.
const WORDS = ["a", "A", "b", "c", "Port", "PORT", "Name", "é", "É", "ß", "x.y", "_z", "a10", "a2", "constructor"];
const word = fc.constantFrom(...WORDS);
const segment = fc.oneof({ weight: 3, arbitrary: word }, fc.constantFrom("0", "1", "2", "10", "-1", "01", "", "a b"));
/** @type {<Item>(arbitrary: fc.Arbitrary<Item>, maxLength?: number) => fc.Arbitrary<Item[]>} */
const few = (arbitrary, maxLength = 4) => fc.array(arbitrary, { maxLength });
/** @type {(arbitrary: Text, separator: string, maxLength?: number) => Text} */
const joined = (arbitrary, separator, maxLength) => few(arbitrary, maxLength).map((parts) => parts.join(separator));
/** @param {(string | Text)[]} parts */
const concat = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(""));
/** @param {string} separator */
const key = (separator) => fc.array(segment, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(separator));
const text = joined(fc.constantFrom(..."xy01 =;#\"'\\/:&<é🎉\t", "__", "true"), "", 5);

const gap = fc.constantFrom("", "", " ", "\n", "\r\n\t", "/* c */", "// c\n");
const { jsonObject } = fc.letrec((/** @type {fc.LetrecTypedTie<Record<string, string>>} */ tie) => ({
  jsonValue: fc.oneof(
    { maxDepth: 3 },
    text.map((value) => JSON.stringify(value)),
    fc.constantFrom("1", "-0.50", "1E+3", "true", "false", "null", '"\\u00e9\\n"'),
    concat("[", joined(concat(gap, tie("jsonValue")), ",", 3), gap, "]"),
    tie("jsonObject"),
  ),
  jsonObject: concat(
    "{",
    joined(concat(gap, '"', key(":"), '":', gap, tie("jsonValue")), ",", 3),
    fc.constantFrom("", "", "", "", " ", ","),
    "}",
  ),
}));

const xmlText = joined(fc.constantFrom(..."xy1 \n\t>'é", "\r\n", "&amp;", "&lt;", "&#233;", "&#x1F389;"), "", 4);
const tag = fc.oneof(word, fc.constantFrom("a", "b"));
const attributes = fc
  .uniqueArray(fc.tuple(tag, fc.oneof(segment, xmlText)), { maxLength: 2, selector: ([name]) => name })
  .map((pairs) => pairs.map(([name, value]) => ` ${name}="${value}"`).join(""));
/** @param {Text} content */
const element = (content) =>
  fc
    .tuple(tag, attributes, fc.option(content, { freq: 5 }))
    .map(([name, rest, inner]) => (inner === null ? `<${name}${rest}/>` : `<${name}${rest}>${inner}</${name}>`));
const { xmlChildren } = fc.letrec((/** @type {fc.LetrecTypedTie<Record<string, string>>} */ tie) => ({
  xmlContent: fc.oneof({ maxDepth: 3 }, xmlText, concat(" <![CDATA[", text, "]]>\n"), tie("xmlChildren")),
  xmlChildren: joined(concat(fc.constantFrom("", "\n  ", "<!-- c -->", "<?p q?>"), element(tie("xmlContent"))), ""),
}));
const xmlDocument = concat(fc.constantFrom("", '<?xml version="1.0" encoding="utf-8"?>\n'), element(xmlChildren));

const pad = fc.constantFrom("", "", " ", "\t");
const iniLine = fc.oneof(
  { weight: 4, arbitrary: concat(pad, key(":"), pad, "=", pad, fc.oneof(text, concat('"', text, '"'))) },
  concat("[", pad, key(":"), "]", fc.constantFrom("", "", " ", " ; note")),
  concat(fc.constantFrom(";", "#", "/"), text),
);
const iniDocument = joined(concat(iniLine, fc.constantFrom("\n", "\r\n", "\n\n")), "", 6);

/**
 * One document in four has a character removed, replaced or added, to compare what each side refuses.
 * @param {Text} document
 */
const damaged = (document) =>
  fc.oneof(
    { weight: 3, arbitrary: document },
    fc.tuple(document, fc.nat(), fc.nat(1), fc.constantFrom("", ..."{}[]<>/\\\"'=:,;&#!?-0 \n\u00a0")).map(edit),
  );

/** @param {[document: string, position: number, removed: number, added: string]} change */
function edit([document, position, removed, added]) {
  const characters = [...document];
  characters.splice(position % (characters.length + 1), removed, added);
  return characters.join("");
}

/**
 * Of names that collide, .NET's winner changes from run to run, so there is no answer to compare with.
 * @type {(name: Text, value: Text) => fc.Arbitrary<Record<string, string>>}
 */
const distinct = (name, value) =>
  fc
    .uniqueArray(fc.tuple(name, value), { maxLength: 4, selector: ([written]) => written.toUpperCase() })
    .map(Object.fromEntries);

const variable = concat(fc.constantFrom("", "", "APP_", "app_", "APP__", "SQLCONNSTR_"), key("__")).filter(Boolean);
const fileName = concat(fc.constantFrom("", "", "", "ignore.", ".x"), key("__")).filter(Boolean);
const argument = fc.oneof(
  { weight: 3, arbitrary: concat(fc.constantFrom("", "--", "/"), key(":"), "=", text).map((one) => [one]) },
  { weight: 2, arbitrary: fc.tuple(concat(fc.constantFrom("--", "/", "-"), key(":")), text) },
  fc.constantFrom(["-p", "1"], ["-P=2"], ["--long=3"], ["/long", "4"], ["word"], ["--flag"], ["--"], ["/usr/bin"]),
);

const layer = fc.oneof(
  damaged(jsonObject).map((document) => json(document)),
  damaged(xmlDocument).map((document) => xml(document)),
  damaged(iniDocument).map((document) => ini(document)),
  fc.tuple(distinct(variable, text), fc.constantFrom(undefined, "APP_", "App__")).map((parts) => env(...parts)),
  few(argument).map((groups) => args(groups.flat(), { "-p": "Port", "--long": "a:b" })),
  distinct(fileName, concat(text, fc.constantFrom("", "\n", "\n\n", "\r\n"))).map((files) => folder(files)),
);

/**
 * Cases of one to four layers. The same seed gives the same cases.
 * @param {number} count
 * @param {number} seed
 * @returns {import("./types.js").NamedCase[]}
 */
export function generateCases(count, seed) {
  const stacks = fc.sample(fc.array(layer, { minLength: 1, maxLength: 4 }), { numRuns: count, seed, unbiased: true });
  return stacks.map((layers, index) => ({ name: `seed ${seed}, case ${index}`, layers }));
}
