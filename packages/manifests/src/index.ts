import { composeServices } from "./compose/services.js";
import type { ListedContainer } from "./container.js";
import { kubernetesContainers } from "./kubernetes/containers.js";
import { errorAt, type Node } from "./nodes.js";
import { parseDocuments } from "./parse.js";

export type { Container, ListedContainer, Mount, Unseen, Value } from "./container.js";

const has = (document: Node, name: string) => document.kind === "mapping" && document.entries.has(name);

/**
 * Lists the containers of a Kubernetes stream, or the services of a Compose file. `file` names the text in locations,
 * and the files that Compose reads are looked for in `folder`. It reads none of this machine's variables.
 */
export function listContainers(text: string, file: string, folder: string): ListedContainer[] {
  const documents = parseDocuments(text, file);
  const [first] = documents;
  if (!first) throw errorAt({ file, line: 1 }, "the manifest is empty.");
  const isKubernetes = has(first, "kind");
  if (!isKubernetes && !has(first, "services") && !has(first, "include")) {
    throw errorAt(first.location, 'expected a Kubernetes object, with "kind", or a Compose file, with "services".');
  }
  const containers = isKubernetes ? kubernetesContainers(documents) : composeServices(documents, folder);
  if (!containers.length) throw errorAt(first.location, "the manifest has no container.");
  return containers;
}
