// What every contender reads. Every setting has a name of its own, so that no cache of names flatters anyone.
const SETTINGS_PER_SECTION = 20;

export const sectionOf = (index) => `Section${Math.floor(index / SETTINGS_PER_SECTION)}`;
export const nameOf = (index) => `Setting${index}`;
export const valueAt = (index, layer) => `value-${layer}-${index}`;

export const range = (count) => Array.from({ length: count }, (_, index) => index);

export function settings(count, layer) {
  const sections = {};
  for (const index of range(count)) {
    sections[sectionOf(index)] ??= {};
    sections[sectionOf(index)][nameOf(index)] = valueAt(index, layer);
  }
  return sections;
}

export const servers = (count) =>
  range(count).map((index) => ({
    host: `host${index}`,
    port: 1000 + index,
    enabled: index % 2 === 0,
    weight: index + 0.5,
    zone: `zone${index % 7}`,
  }));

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
