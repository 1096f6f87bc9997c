import { quote } from "@confstack/core";
import { type Container, containerPath, type Value } from "../container.js";
import { errorAt, field, itemsOf, type Node, requiredField, textOf } from "../nodes.js";
import { fromShell } from "./interpolate.js";
import { fs, type Layer, layersAt, type Project, paths, readText, shownPath } from "./project.js";

/** The text of a top-level secret or config. A file that only the host has is set, but unknown. */
function contentOf({ node, folder }: Layer, label: string, { evaluate }: Project): Value {
  const { location } = node;
  const [file, content, variable] = ["file", "content", "environment"].map((name) => field(node, name));
  if (content) return evaluate(content);
  if (variable) return fromShell(textOf(variable), location);
  const written = file && evaluate(file).text;
  const path = written && paths.resolve(folder, written);
  const text = path ? readText(path, location) : undefined;
  if (!path || text === undefined) return { text: undefined, from: label, location };
  return { text, location: { file: shownPath(path), line: 1 } };
}

/** Sets the files that a service's `secrets` and `configs` give it. */
export function readFiles(service: readonly Layer[], project: Project, container: Container): void {
  for (const kind of ["secret", "config"]) {
    const declared = layersAt(project.documents, `${kind}s`);
    for (const entry of layersAt(service, `${kind}s`).flatMap(({ node }) => itemsOf(node))) {
      const [source, target] =
        entry.kind === "mapping" ? [requiredField(entry, "source"), field(entry, "target")] : [entry];
      const name = project.evaluate(source).text ?? textOf(source);
      const label = `the ${kind} ${quote(name)}`;
      const path = containerPath(
        kind === "secret" ? "/run/secrets" : "/",
        (target && project.evaluate(target).text) ?? name,
      );
      const declaration = layersAt(declared, name).at(-1);
      const { location } = entry;
      if (!declaration) container.errors.push(errorAt(location, `${label} is not under "${kind}s".`, "MISSING_KEY"));
      const value = declaration ? contentOf(declaration, label, project) : { text: undefined, from: label, location };
      container.files.set(path, { ...value, secret: kind === "secret" });
    }
  }
}

/** A volume's source and target, from either of its forms. */
function endsOf(entry: Node, { evaluate }: Project): (string | undefined)[] {
  if (entry.kind === "mapping") {
    return [field(entry, "source"), field(entry, "target")].map((end) => end && evaluate(end).text);
  }
  // The target is still there to read when the source needs the shell.
  const [, source, target] = /^(?:(.*?):)?(\/[^:]*)(?::[\w,]+)?$/s.exec(evaluate(entry).text ?? textOf(entry)) ?? [];
  return [source?.includes("$") ? undefined : source, target];
}

/** Sets a service's mounts. A path in the project is in sight; a named volume or a path of the host is not. */
export function readVolumes(service: readonly Layer[], project: Project, container: Container): void {
  for (const { node, folder } of layersAt(service, "volumes")) {
    for (const entry of itemsOf(node)) {
      const [source, target] = endsOf(entry, project);
      if (target === undefined) continue;
      // "docker compose config" makes every path absolute.
      const isInProject = source?.startsWith(".") || `${source}${paths.sep}`.startsWith(folder + paths.sep);
      const hostPath = source && isInProject ? paths.resolve(folder, source) : undefined;
      const origin = hostPath && fs.existsSync(hostPath) ? { hostPath } : { from: `the volume at ${target}` };
      container.mounts.set(containerPath(target), { ...origin, location: entry.location });
    }
  }
}
