import { factsOf, lazy, type Property, property, resolved, type Shape, section, withNotes } from "./shape.js";

function joinProperties(first: Property, second: Property): Property {
  const a = factsOf(first.noted);
  const b = factsOf(second.noted);
  // A default is of no use to a schema that requires the key.
  const defaulted = first.required || second.required ? undefined : a.getDefault ? a : b;
  const notes = {
    description: a.description ?? b.description,
    getDefault: defaulted?.getDefault,
    defaultIsOutput: defaulted?.defaultIsOutput,
    transforms: a.transforms || b.transforms,
    secret: a.secret || b.secret || (a.secret ?? b.secret),
    deprecated: a.deprecated || b.deprecated,
  };
  const shape = lazy(() => joinShapes(first.noted, second.noted));
  return property(first.name, withNotes(shape, notes), first.required || second.required);
}

/** The shape of all that two schemas name, for naming and showing keys. Each schema is still read by its own. */
export function joinShapes(left: Shape, right: Shape): Shape {
  const a = resolved(left);
  const b = resolved(right);
  if (a.kind !== "section" || b.kind !== "section") return a.kind === "any" ? b : a;
  const properties = new Map<string, Property>(a.properties.map((entry) => [entry.folded, entry]));
  for (const entry of b.properties) {
    const twin = properties.get(entry.folded);
    properties.set(entry.folded, twin ? joinProperties(twin, entry) : entry);
  }
  return section([...properties.values()], a.rest ?? (typeof b.rest === "object" ? b.rest : undefined));
}
