// The forms of cases and answers. All are plain data, because the C# program reads and writes them as JSON.

/** @typedef {string | { base64: string }} Content */

/**
 * @typedef {object} Layer
 * @property {"json" | "xml" | "ini" | "folder" | "env" | "args"} kind
 * @property {string} [path]
 * @property {Record<string, Content>} [files]
 * @property {Record<string, string>} [env]
 * @property {string[]} [args]
 * @property {LayerOptions} options
 * @property {boolean} [chained]
 */

/**
 * @typedef {object} LayerOptions
 * @property {boolean} [optional]
 * @property {string} [prefix]
 * @property {Record<string, string>} [switchMappings]
 * @property {string | null} [ignorePrefix]
 * @property {string} [sectionDelimiter]
 */

/** @typedef {[key: string, value: string | null]} Entry */
/** @typedef {{ error: string }} Refusal */
/** @typedef {Entry[] | Refusal | { reported: string[], kept: Entry[] }} Answer */

/**
 * A stack of layers, whose keys are compared.
 * @typedef {object} Case
 * @property {Layer[]} layers
 * @property {[key: string, value: string | null]} [set]
 * @property {Layer} [reloadWith] New files for the first layer.
 * @property {boolean} [entries]
 * @property {string} [row] The row of docs/coming-from-dotnet.md by which confstack differs.
 * @property {Answer} [ours] confstack's answer, if it differs.
 */

/** @typedef {Case & { name: string, isPrivate?: boolean }} NamedCase */
/** @typedef {Record<string, Layer | Layer[] | Case>} Cases */

/** @typedef {"schema" | "class" | "getValue"} Way */
/** @typedef {{ value: unknown } | Refusal} BoundAnswer */
/** @typedef {{ target: keyof typeof import("./targets.js").TARGETS, as: Way, strict?: boolean }} Binding */

/**
 * A step of options, or something done with them afterwards.
 * @typedef {object} Instruction
 * @property {string} do
 * @property {string} [name]
 * @property {boolean} [all]
 * @property {string} [section]
 * @property {string} [edit]
 * @property {string} [key]
 * @property {string} [value]
 */

/** @typedef {{ as: Way, steps: Instruction[], actions: Instruction[] }} OptionsScript */

/**
 * A stack of layers with either a `binding` or `options`, whose values are compared.
 * @typedef {object} BoundCase
 * @property {string} name
 * @property {Layer[]} layers
 * @property {Binding} [binding]
 * @property {OptionsScript} [options]
 * @property {Layer} [reloadWith]
 * @property {string} [row]
 * @property {BoundAnswer} [ours]
 */

export {};
