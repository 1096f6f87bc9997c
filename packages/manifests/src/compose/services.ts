import { joined, type ListedContainer, newContainer, type Value } from "../container.js";
import { isNull, type Node, textOf } from "../nodes.js";
import { piecesOf } from "./interpolate.js";
import { readFiles, readVolumes } from "./mounts.js";
import { distinctEntries, type Layer, layersAt, openProject, type Project } from "./project.js";
import { readVariables } from "./variables.js";

/** Stands for an unknown piece while a command is split. No argument can hold it. */
const GAP = "\0";
const WORD = /(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|[^\s"'\\])+/gs;
const QUOTING = /"((?:\\.|[^"\\])*)"|'([^']*)'|\\(.)/gs;

/** A command's words. One that is written as text is split at spaces outside quotes, after it is interpolated. */
function wordsOf(node: Node, { lookup, evaluate }: Project): Value[] {
  if (node.kind === "sequence") return node.items.map(evaluate);
  const { location } = node;
  const pieces = piecesOf(textOf(node), location, lookup);
  const unknown = joined(pieces, location);
  const line = pieces
    .map((piece) => (typeof piece === "string" ? piece : (piece.text ?? (piece.start ?? "") + GAP)))
    .join("");
  return (line.match(WORD) ?? []).map((word) => {
    const text = word.replace(
      QUOTING,
      (_, double, single, escaped) => double?.replace(/\\(.)/gs, "$1") ?? single ?? escaped,
    );
    return text.includes(GAP) ? { ...unknown, start: text.slice(0, text.indexOf(GAP)) } : { text, location };
  });
}

function readService(name: string, project: Project) {
  const service = project.serviceLayers(name);
  const last = (key: string) => layersAt(service, key).findLast(({ node }) => !isNull(node))?.node;
  const workingDir = last("working_dir");
  const { location } = (service.at(-1) as Layer).node;
  const container = newContainer(name, location, workingDir && project.evaluate(workingDir).text);
  readVariables(service, project, container);
  readFiles(service, project, container);
  readVolumes(service, project, container);
  for (const node of [last("entrypoint"), last("command")]) if (node) container.command.push(...wordsOf(node, project));
  return container;
}

export function composeServices(documents: readonly Node[], folder: string): ListedContainer[] {
  const project = openProject(documents, folder);
  const services = layersAt(project.documents, "services");
  const names = new Set(services.flatMap(({ node }) => [...distinctEntries(node).keys()]));
  return [...names]
    .filter((name) => layersAt(services, name).length)
    .map((name) => ({ name, read: () => readService(name, project) }));
}
