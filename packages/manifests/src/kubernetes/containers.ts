import { type ListedContainer, newContainer } from "../container.js";
import { errorAt, field, itemsOf, type Node, requiredField, textAt, textOf, UNRENDERED } from "../nodes.js";
import { indexData, namespaceOf, objectsIn } from "./objects.js";
import { expand, readVariables } from "./variables.js";
import { readVolumes } from "./volumes.js";

/** The keys on the way to a pod's spec, in the built-in kinds and in the custom ones that copy them. */
const TOWARD_POD = ["spec", "template", "jobTemplate", "jobTargetRef", "podTemplate"];
const CONTAINER_LISTS = ["initContainers", "containers", "ephemeralContainers"];

function podsIn(object: Node): Node[] {
  const nodes = new Set([object]);
  for (const node of nodes) {
    for (const inner of TOWARD_POD.map((name) => field(node, name))) if (inner?.kind === "mapping") nodes.add(inner);
  }
  return [...nodes].filter((node) => CONTAINER_LISTS.some((name) => field(node, name)));
}

/** The containers of every object that holds a pod. */
export function kubernetesContainers(documents: readonly Node[]): ListedContainer[] {
  const objects = objectsIn(documents);
  const followerFor = indexData(objects);

  function listed(spec: Node, pod: Node, object: Node): ListedContainer {
    // Knative lets a pod's one container go without a name.
    const nameNode = field(spec, "name") ?? requiredField(field(object, "metadata") ?? spec, "name");
    const name = textOf(nameNode);
    if (name.includes("{{")) throw errorAt(nameNode.location, UNRENDERED);
    return {
      name,
      read() {
        const container = newContainer(name, nameNode.location, textAt(spec, "workingDir"));
        const follow = followerFor(namespaceOf(object), container);
        readVariables(spec, container, follow);
        readVolumes(spec, pod, container, follow);
        for (const word of ["command", "args"].flatMap((list) => itemsOf(field(spec, list)))) {
          container.command.push(expand(word, container));
        }
        return container;
      },
    };
  }

  return objects.flatMap((object) =>
    podsIn(object).flatMap((pod) =>
      CONTAINER_LISTS.flatMap((list) => itemsOf(field(pod, list))).map((spec) => listed(spec, pod, object)),
    ),
  );
}
