// What the contenders read.
const SETTINGS_PER_SECTION = 20;

/** @typedef {Record<string, Record<string, string>>} Sections */

/** @param {number} index */
export const sectionOf = (index) => `Section${Math.floor(index / SETTINGS_PER_SECTION)}`;
/** @param {number} index */
export const nameOf = (index) => `Setting${index}`;
/** @type {(index: number, layer: number) => string} */
export const valueAt = (index, layer) => `value-${layer}-${index}`;

/** @param {number} count */
export const range = (count) => Array.from({ length: count }, (_, index) => index);

/**
 * Every setting has a name of its own, which defeats any cache of names and is the worst case for `JSON.parse`.
 * @type {(count: number, layer: number) => Sections}
 */
export function settings(count, layer) {
  /** @type {Sections} */
  const sections = {};
  for (const index of range(count)) {
    sections[sectionOf(index)] ??= {};
    sections[sectionOf(index)][nameOf(index)] = valueAt(index, layer);
  }
  return sections;
}

/**
 * A document shaped like real ones: each service has the same ten values, some nested and some in a list.
 * @param {number} count
 */
export const services = (count) =>
  Object.fromEntries(
    range(count).map((index) => [
      `service${index}`,
      {
        host: `host${index}.internal`,
        port: 1000 + index,
        enabled: index % 2 === 0,
        zone: `zone${index % 7}`,
        tls: { required: index % 3 === 0, version: "1.3" },
        retry: { attempts: index % 5, delay: `${index % 900}ms` },
        tags: [`team${index % 40}`, `tier${index % 3}`],
      },
    ]),
  );

/**
 * Each value of a document, with its path.
 * @type {(document: object, path?: string[]) => [string[], unknown][]}
 */
export const leavesOf = (document, path = []) =>
  Object.entries(document).flatMap(([name, value]) =>
    typeof value === "object" ? leavesOf(value, [...path, name]) : [[[...path, name], value]],
  );

/** The 40 settings of a .env file, ten of each type, with the value that each must come to. */
export const VARIABLES = range(10).flatMap((index) => {
  const service = ["API", "AUTH", "BILLING", "CACHE", "DB", "MAIL", "QUEUE", "SEARCH", "STORAGE", "WEB"][index];
  return /** @type {const} */ ([
    { name: `${service}_NAME`, type: "text", value: `name-${index}` },
    { name: `${service}_PORT`, type: "integer", value: 3000 + index },
    { name: `${service}_ENABLED`, type: "boolean", value: index % 2 === 0 },
    { name: `${service}_URL`, type: "url", value: `https://host${index}.example/path` },
  ]);
});

/** As many, half of them text and half numbers: the least work for the schema, and so the worst case for us. */
export const PLAIN_VARIABLES = VARIABLES.map(({ name }, index) =>
  index % 2
    ? /** @type {const} */ ({ name, type: "number", value: 3000 + index })
    : /** @type {const} */ ({ name, type: "text", value: `text-${index}` }),
);

/** @param {number} count */
export const servers = (count) =>
  range(count).map((index) => ({
    host: `host${index}`,
    port: 1000 + index,
    enabled: index % 2 === 0,
    weight: index + 0.5,
    zone: `zone${index % 7}`,
  }));

/**
 * @param {Sections} data
 * @param {(section: string) => string} header
 * @param {(name: string, value: string, section: string) => string} line
 * @param {(section: string) => string} footer
 */
const lines = (data, header, line, footer = () => "") =>
  Object.entries(data)
    .map(
      ([section, values]) =>
        header(section) +
        Object.entries(values)
          .map(([name, value]) => line(name, value, section))
          .join("") +
        footer(section),
    )
    .join("");

/** @type {Record<string, (data: Sections) => string>} */
export const WRITERS = {
  json: (data) => JSON.stringify(data, null, 2),
  ini: (data) =>
    lines(
      data,
      (section) => `[${section}]\n`,
      (name, value) => `${name}=${value}\n`,
    ),
  yaml: (data) =>
    lines(
      data,
      (section) => `${section}:\n`,
      (name, value) => `  ${name}: ${value}\n`,
    ),
  toml: (data) =>
    lines(
      data,
      (section) => `[${section}]\n`,
      (name, value) => `${name} = "${value}"\n`,
    ),
  dotenv: (data) =>
    lines(
      data,
      () => "",
      (name, value, section) => `${section}__${name}=${value}\n`,
    ),
  xml: (data) =>
    `<root>${lines(
      data,
      (section) => `<${section}>\n`,
      (name, value) => `<${name}>${value}</${name}>\n`,
      (section) => `</${section}>\n`,
    )}</root>`,
};
