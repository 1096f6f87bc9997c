// Loads the app's layers in a process that has been given a container's variables and files.
import {
  type ConfigurationBuilder,
  type ConfigurationProvider,
  errorField,
  type Location,
  quote,
} from "@confstack/core";
import type { Container, Unseen, Value } from "@confstack/manifests";
import { type Definition, requireDefinition } from "../definition.js";
import { ENVIRONMENT_VARIABLES } from "../environments.js";
import { appVariables, type Loaded, type Request, standardBuilder } from "../load.js";
import { keepOffline, type Load } from "../offline.js";
import { type FileSystem, mountedAt } from "./file-system.js";
import { appArguments } from "./read.js";
import { textOf } from "./unknowns.js";

export const maySet = ({ prefix }: Unseen, variable: string) => prefix !== undefined && variable.startsWith(prefix);

function keysAreUnknown({ variables, unseen }: Container): boolean {
  const [keys, file] = [variables.get("CONFSTACK_KEYS"), variables.get("CONFSTACK_KEY_FILE")];
  return keys || file ? !!(keys?.from ?? file?.from) : unseen.some((each) => maySet(each, "CONFSTACK_KEYS"));
}

/** Adds to the container's `unseen` whatever turns out to be out of sight. */
export function containerLoader(container: Container, request: Request, disk: FileSystem, hasDefinition: boolean) {
  const { variables, files, unseen, command, location } = container;
  const args = appArguments(command);
  if (!args) unseen.push({ from: "the shell's script", location: command[0]?.location ?? location });
  const chooser = ENVIRONMENT_VARIABLES.map((name) => variables.get(name)).find((value) => value && value.text !== "");
  const isGuessed = !request.options.environment && chooser?.from !== undefined;
  if (isGuessed)
    unseen.push({ from: `the environment (${chooser.from}; taken as Production)`, location: chooser.location });
  const options = {
    ...request.options,
    ...(isGuessed && { environment: "Production" }),
    ...(!request.options["key-file"] && keysAreUnknown(container) && { "no-decrypt": true }),
  };
  let definition: Definition | undefined;

  /** What the manifest wrote for the value at a place. An argument has no place, so its key tells. */
  function sourceOf(place: Location | undefined, key?: string): Value | undefined {
    if (place?.variable !== undefined) return variables.get(place.variable);
    if (place) return files.get(disk.inContainer(place.file) ?? "");
    const keyFor = (name: string) => definition?.keyFor(name) ?? name;
    return args?.findLast((arg) => key !== undefined && keyFor(textOf(arg).replace(/^--?|=.*/gs, "")) === keyFor(key));
  }

  function loadLayer(load: Load, provider: ConfigurationProvider) {
    disk.unseen.length = 0;
    try {
      const data = load();
      const own = provider.isSecret?.bind(provider);
      const hasSecretArgument = !provider.locate && !provider.files && args?.some(({ secret }) => secret);
      // A Secret's value is one under any name.
      provider.isSecret = (key) => !!(own?.(key) || hasSecretArgument || sourceOf(provider.locate?.(key))?.secret);
      return data;
    } catch (error) {
      if (errorField(error, "code") === "FILE_NOT_FOUND" && disk.unseen.length) return {};
      throw error;
    } finally {
      for (const { from = "", location } of disk.unseen) unseen.push({ from, prefix: "", location });
    }
  }

  function moreSources(builder: ConfigurationBuilder): ConfigurationBuilder {
    keepOffline(builder, loadLayer, (name) => unseen.push({ from: `the source ${quote(name)}`, prefix: "", location }));
    return builder;
  }

  async function load(): Promise<Loaded> {
    const overrides = [...(args ?? []).map(textOf), ...request.overrides];
    if (!hasDefinition) return { config: moreSources(await standardBuilder({ options, overrides })).build() };
    definition = await requireDefinition(options);
    const [env, decrypt] = [appVariables(options), !options["no-decrypt"]];
    const inspection = await definition.inspect({
      environment: options.environment,
      env,
      args: overrides,
      decrypt,
      moreSources,
    });
    for (const path of disk.guessed) {
      const from = `the working directory (taken to be where the app finds ${path})`;
      unseen.push({ from, location: mountedAt(container, path)?.location ?? location });
    }
    return { config: inspection.config, app: { definition, inspection } };
  }

  return { load, sourceOf };
}
