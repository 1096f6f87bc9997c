import { quote } from "@confstack/core";
import { type Container, containerPath, type Value } from "../container.js";
import { field, itemsOf, type Node, requiredField, textAt, textOf } from "../nodes.js";
import { type Follow, stringOf, valueOfKey } from "./objects.js";
import { expand } from "./variables.js";

const SERVICE_ACCOUNT = "/var/run/secrets/kubernetes.io/serviceaccount";

/** A volume's files by their paths from its top, and what supplies any others. */
function contentsOf(volume: Node, container: Container, follow: Follow) {
  const files = new Map<string, Value>();
  let from: string | undefined;
  const projected = field(volume, "projected");
  for (const source of projected ? itemsOf(field(projected, "sources")) : [volume]) {
    const secret = field(source, "secret");
    const reference = secret ?? field(source, "configMap");
    if (!reference) {
      from = `the volume ${quote(textAt(volume, "name") ?? "")}`;
      continue;
    }
    const referred = follow(secret ? "Secret" : "ConfigMap", reference, "volume");
    const items = itemsOf(field(reference, "items"));
    for (const item of items) {
      const value = valueOfKey(referred, item, container);
      if (value) files.set(containerPath(textOf(requiredField(item, "path"))), value);
    }
    if (items.length) continue;
    if (!referred.data) from = referred.label;
    for (const [key, value] of referred.data ?? []) files.set(containerPath(key), value);
  }
  return { files, from };
}

/** Sets a container's mounts and files. It needs the variables, for `subPathExpr`. */
export function readVolumes(spec: Node, pod: Node, container: Container, follow: Follow): void {
  const volumes = new Map(itemsOf(field(pod, "volumes")).map((volume) => [textAt(volume, "name"), volume]));
  container.mounts.set(SERVICE_ACCOUNT, { from: "the cluster", location: spec.location });
  for (const mount of itemsOf(field(spec, "volumeMounts"))) {
    const { location } = mount;
    const name = textOf(requiredField(mount, "name"));
    const path = containerPath(stringOf(requiredField(mount, "mountPath"), container));
    const expression = field(mount, "subPathExpr");
    const subPath = expression ? expand(expression, container).text : (textAt(mount, "subPath") ?? "");
    const volume = volumes.get(name);
    // A StatefulSet's claims and an operator's volumes are not in the pod's list.
    if (!volume || subPath === undefined) {
      const from = `the volume ${quote(name)}${volume ? "" : " (not among the pod's volumes)"}`;
      container.mounts.set(path, { from, location });
      continue;
    }
    const { files, from } = contentsOf(volume, container, follow);
    container.mounts.set(path, { from, location });
    const top = containerPath(subPath).replace(/\/$/, "");
    for (const [file, value] of files) {
      if (`${file}/`.startsWith(`${top}/`)) container.files.set(containerPath(path + file.slice(top.length)), value);
    }
  }
}
