import { quote } from "@confstack/core";
import { type Container, joined, type Value } from "../container.js";
import { entriesOf, errorAt, field, itemsOf, type Node, requiredField, textAt } from "../nodes.js";
import { type Follow, stringOf, valueOfKey } from "./objects.js";

/** The kubelet gives every pod such variables for each service. */
const SERVICE_VARIABLE = /_SERVICE_(HOST|PORT)|_PORT_\d+_(TCP|UDP|SCTP)/;

/** Expands `$(NAME)` from the variables so far. `$$` is `$`, and a name that is not set stays as it is written. */
export function expand(node: Node, container: Container): Value {
  const { location } = node;
  const pieces = stringOf(node, container)
    .split(/(\$\$|\$\([^)]{0,1000}\))/)
    .map((piece, index): string | Value => {
      if (index % 2 === 0) return piece;
      if (piece === "$$") return "$";
      const name = piece.slice(2, -1);
      const unseen = container.unseen.findLast(({ prefix }) => prefix !== undefined && name.startsWith(prefix));
      const from = SERVICE_VARIABLE.test(name) ? "the cluster" : unseen?.from;
      return container.variables.get(name) ?? (from ? { text: undefined, from, location } : piece);
    });
  return joined(pieces, location);
}

function valueFrom(source: Node, container: Container, follow: Follow): Value | undefined {
  const [[name, selector] = []] = entriesOf(source);
  if (selector && (name === "secretKeyRef" || name === "configMapKeyRef")) {
    const referred = follow(name === "secretKeyRef" ? "Secret" : "ConfigMap", selector, "variables");
    return valueOfKey(referred, selector, container);
  }
  return { text: undefined, from: "the cluster", location: source.location };
}

/** Sets a container's variables: each `envFrom` in order, then each `env`, a later one over an earlier. */
export function readVariables(spec: Node, container: Container, follow: Follow): void {
  const { variables, unseen, errors } = container;
  for (const source of itemsOf(field(spec, "envFrom"))) {
    const secretRef = field(source, "secretRef");
    const reference = secretRef ?? requiredField(source, "configMapRef");
    const { label, data } = follow(secretRef ? "Secret" : "ConfigMap", reference, "variables");
    const prefix = textAt(source, "prefix") ?? "";
    if (!data) unseen.push({ from: label, prefix, location: reference.location });
    for (const [key, value] of data ?? []) variables.set(prefix + key, value);
  }
  for (const entry of itemsOf(field(spec, "env"))) {
    const name = stringOf(requiredField(entry, "name"), container);
    const [written, source] = [field(entry, "value"), field(entry, "valueFrom")];
    if (source && textAt(entry, "value")) {
      errors.push(errorAt(entry.location, `${quote(name)} has both value and valueFrom. Remove one.`, "INVALID_VALUE"));
    }
    let value: Value | undefined = { text: "", location: entry.location };
    if (source) value = valueFrom(source, container, follow);
    else if (written) value = expand(written, container);
    if (value) variables.set(name, value);
  }
}
