import type { ConfigurationError, Location } from "@confstack/core";
import { errorAt } from "./nodes.js";

/** References that repeat each other could make a value of any size. */
const MAX_EXPANDED_LENGTH = 2 ** 20;

/** The value of a variable or an argument, or the text of a file. */
export interface Value {
  /** `undefined` if it is set, but comes from outside the manifest. */
  readonly text: string | undefined;
  /** The part of an unknown value that comes before its first unknown piece, such as `--port=`. */
  readonly start?: string;
  /** What supplies a value that has no text, such as `Secret "shop"`. */
  readonly from?: string;
  /** Whether any of it comes from a secret. */
  readonly secret?: boolean;
  readonly location: Location;
}

/** A volume. It hides what the image has at its path. */
export interface Mount {
  /** The file or folder on this machine that is mounted. */
  readonly hostPath?: string;
  /** What supplies its files, if they are out of sight. */
  readonly from?: string;
  readonly location: Location;
}

/** Something out of sight that may change what a container is given. */
export interface Unseen {
  /** Such as `Secret "shop"`. */
  readonly from: string;
  /** It may set any variable that starts with this. Without it, it is taken to set none. */
  readonly prefix?: string;
  readonly location: Location;
}

/** What a manifest gives one container. */
export interface Container {
  /** The container's name, or the Compose service's. */
  readonly name: string;
  readonly location: Location;
  readonly variables: Map<string, Value>;
  /** The program, if the manifest names one, and its arguments. */
  readonly command: Value[];
  readonly workingDir: string | undefined;
  /** The mounted files that the manifest names, by absolute path. */
  readonly files: Map<string, Value>;
  /** By absolute path. */
  readonly mounts: Map<string, Mount>;
  readonly unseen: Unseen[];
  /** The mistakes for which Kubernetes or Compose would not start it. */
  readonly errors: ConfigurationError[];
}

/** A container of a manifest. Only `read` follows its references, so another container's mistakes do not count. */
export interface ListedContainer {
  readonly name: string;
  read(): Container;
}

export const newContainer = (name: string, location: Location, workingDir: string | undefined): Container => ({
  name,
  location,
  workingDir,
  variables: new Map(),
  command: [],
  files: new Map(),
  mounts: new Map(),
  unseen: [],
  errors: [],
});

/** One value from the pieces of an expansion. It is unknown, or secret, if any piece is. */
export function joined(pieces: readonly (string | Value)[], location: Location): Value {
  const values = pieces.filter((piece) => typeof piece !== "string");
  const secret = values.some((value) => value.secret);
  if (values.reduce((length, { text = "" }) => length + text.length, 0) > MAX_EXPANDED_LENGTH) {
    throw errorAt(location, "the references in this value make it longer than 1 MiB.", "LIMIT_EXCEEDED");
  }
  let text = "";
  for (const piece of pieces) {
    if (typeof piece === "string") text += piece;
    else if (piece.text !== undefined) text += piece.text;
    else return { text: undefined, start: text + (piece.start ?? ""), from: piece.from, secret, location };
  }
  return { text, secret, location };
}

/** An absolute path in a container, whatever this machine's separator is. */
export const containerPath = (...parts: string[]) => process.getBuiltinModule("node:path").posix.resolve("/", ...parts);
