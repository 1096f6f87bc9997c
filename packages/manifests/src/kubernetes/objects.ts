// The objects of a stream, and the data of its ConfigMaps and Secrets.
import { quote } from "@confstack/core";
import type { Container, Value } from "../container.js";
import { entriesOf, errorAt, field, type Node, requiredField, textAt, textOf, UNRENDERED } from "../nodes.js";

export type DataKind = "ConfigMap" | "Secret";

/** A ConfigMap or a Secret that a container refers to. */
export interface Referred {
  /** Such as `Secret "shop"`. */
  readonly label: string;
  readonly isOptional: boolean;
  /** `undefined` if the stream does not have it. */
  readonly data: ReadonlyMap<string, Value> | undefined;
}

/** Looks up a reference such as `{ name: shop, optional: true }`. Only a volume gets a ConfigMap's binary data. */
export type Follow = (kind: DataKind, reference: Node, use: "variables" | "volume") => Referred;

/** What Kubernetes, which reads YAML 1.1, takes for a number or a boolean. */
const NOT_TEXT =
  /^([-+]?(\d[\d_]*(\.[\d_]*)?|\.\d+)([eE][-+]?\d+)?|0x[\da-fA-F_]+|0o[0-7]+|0b[01]+|[yYnN]|[Yy]es|YES|[Nn]o|NO|[Tt]rue|TRUE|[Ff]alse|FALSE|[Oo]n|ON|[Oo]ff|OFF)$/;
const HELM_ACTION = /\{\{[^{}]{0,200}\.(Values|Release|Chart)\b|\{\{-? *(include|template) "/;
const BASE64 = /^[A-Za-z\d+/]*={0,2}$/;

/** Text that is for the container. The API server refuses `value: 8080`. */
export function stringOf(node: Node, { errors }: Container): string {
  const text = textOf(node);
  if (HELM_ACTION.test(text)) throw errorAt(node.location, UNRENDERED);
  if (node.kind === "scalar" && node.isPlain && NOT_TEXT.test(text)) {
    errors.push(errorAt(node.location, "Kubernetes takes only text here. Put the value in quotes.", "INVALID_VALUE"));
  }
  return text;
}

/** The documents, with each List's items in its place. */
export function objectsIn(documents: readonly Node[]): Node[] {
  // A set visits what is added to it, and an item that aliases repeat only once.
  const objects = new Set(documents);
  for (const object of objects) {
    const items = field(object, "items");
    if (items?.kind === "sequence") for (const item of items.items) objects.add(item);
  }
  return [...objects];
}

export const namespaceOf = (object: Node) => textAt(field(object, "metadata"), "namespace");

function dataOf(object: Node, label: string, use: "variables" | "volume", container: Container): Map<string, Value> {
  const secret = textAt(object, "kind") === "Secret";
  const data = new Map<string, Value>();
  const sections = secret ? ["data", "stringData"] : use === "volume" ? ["binaryData", "data"] : ["data"];
  for (const section of sections) {
    const isEncoded = section === (secret ? "data" : "binaryData");
    for (const [key, node] of entriesOf(field(object, section))) {
      const { location } = node;
      let text: string | undefined = stringOf(node, container);
      if (text.startsWith("ENC[")) text = undefined;
      else if (isEncoded) {
        const digits = text.replace(/[\r\n]/g, "");
        text = BASE64.test(digits) && digits.length % 4 === 0 ? Buffer.from(digits, "base64").toString() : undefined;
        const reason = `${quote(key)} of ${label} is not base64. Encode it, or move it to ${secret ? "stringData" : "data"}.`;
        if (text === undefined) container.errors.push(errorAt(location, reason, "INVALID_VALUE"));
      }
      data.set(key, { text, secret, location, ...(text === undefined && { from: label }) });
    }
  }
  return data;
}

/** Indexes a stream's ConfigMaps and Secrets, for the containers of any namespace to refer to. */
export function indexData(objects: readonly Node[]): (namespace: string | undefined, container: Container) => Follow {
  const byLabel = new Map<string, Node[]>();
  for (const object of objects) {
    const id = `${textAt(object, "kind")}/${textAt(field(object, "metadata"), "name")}`;
    const sameName = byLabel.get(id) ?? [];
    byLabel.set(id, sameName);
    sameName.push(object);
  }
  return (namespace, container) => (kind, reference, use) => {
    const name = stringOf(field(reference, "secretName") ?? requiredField(reference, "name"), container);
    const label = `${kind} ${quote(name)}`;
    const named = byLabel.get(`${kind}/${name}`) ?? [];
    // An object that names no namespace goes into whichever the stream is applied to.
    const object =
      named.findLast((each) => namespaceOf(each) === namespace) ??
      named.findLast((each) => !namespace || !namespaceOf(each));
    const isOptional = /^(true|yes|on)$/i.test(textAt(reference, "optional") ?? "");
    return { label, isOptional, data: object && dataOf(object, label, use, container) };
  };
}

/** One key of a ConfigMap or a Secret, which `{ key: password }` names. It is `undefined` if it is optional and absent. */
export function valueOfKey({ label, isOptional, data }: Referred, selector: Node, container: Container) {
  const keyNode = requiredField(selector, "key");
  const { location } = keyNode;
  const key = textOf(keyNode);
  const value = data?.get(key);
  if (value || (data && isOptional)) return value;
  if (data) container.errors.push(errorAt(location, `${label} has no key ${quote(key)}.`, "MISSING_KEY"));
  return { text: undefined, from: label, location };
}
