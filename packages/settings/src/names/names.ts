import { type NameMatch, resolveName, type SchemaPart } from "@confstack/binder";
import { foldKey, quote } from "@confstack/core";
import { isSystemVariable } from "@confstack/env-vars";
import type { OptionsForKeys } from "../definition/options.js";
import { declaredKey, invalid, refuseTwins } from "./declarations.js";
import { ANY_KEY } from "./parts.js";
import { Renames } from "./renames.js";
import { SecretKeys } from "./secret-keys.js";
import { variableName } from "./variable-name.js";

/** A variable's name as the key that providers make of it. */
const asKey = (variable: string) => variable.replaceAll("__", ":");

/** A setting that a key names, maybe by a name that it no longer has. */
export type Match = NameMatch & { readonly isOld?: boolean };

const SHELL_NAME = /^[A-Za-z_]\w*$/;

/** Which keys and variables name which settings. It refuses options that do not fit the schema. */
export class Names {
  /** `envPrefix`, as the start of a key. */
  readonly #prefix: string;
  readonly #options: OptionsForKeys;
  /** The settings of the `variables` option, by folded variable. */
  readonly #aliases = new Map<string, NameMatch>();
  /** The first segments of those variables, folded. */
  readonly #aliasStarts = new Set<string>();
  /** The variables of that option, by folded key. */
  readonly #variables = new Map<string, readonly string[]>();
  readonly #renames: Renames;
  readonly secrets: SecretKeys;

  constructor(
    readonly root: SchemaPart | undefined,
    options: OptionsForKeys,
  ) {
    this.#options = options;
    this.#prefix = asKey(options.envPrefix ?? "");
    for (const [key, variables] of Object.entries(options.variables ?? {})) {
      if (variables !== undefined) this.#addAliases(key, [variables].flat());
    }
    this.secrets = new SecretKeys(root, options.secrets ?? []);
    const isSetting = (name: string) =>
      !!this.aliasOf(asKey(name)) || (!!root && resolveName(root, name).some(({ complete }) => complete));
    this.#renames = new Renames(root, options.renamed ?? {}, isSetting);
    if (root) refuseTwins(root, (key) => this.#variables.has(foldKey(key)));
  }

  #addAliases(key: string, variables: readonly string[]): void {
    const match = declaredKey(this.root, key, "variables");
    if (match.path.includes(ANY_KEY)) throw invalid(`A variable sets one key, so ${quote(key)} cannot have one.`, key);
    for (const variable of variables) {
      if (typeof variable !== "string" || !variable) throw invalid(`The variable for ${quote(key)} needs a name.`, key);
      const other = this.#aliases.get(foldKey(asKey(variable)))?.path.join(":") ?? key;
      if (other !== key) throw invalid(`The variable ${variable} is given to ${quote(other)} and ${quote(key)}.`, key);
      this.#aliases.set(foldKey(asKey(variable)), match);
      this.#aliasStarts.add(foldKey(asKey(variable)).split(":", 1)[0] as string);
    }
    if (variables.length) this.#variables.set(foldKey(key), variables);
  }

  /** The settings that a key spells, by their present names or by old ones. */
  spelledBy(key: string, value?: string): readonly Match[] {
    const matches = this.#spelledNow(key, value);
    const renamed = matches[0]?.complete ? undefined : this.#renames.apply(key);
    const old = renamed === undefined ? [] : this.#spelledNow(renamed, value).filter(({ complete }) => complete);
    return old.length ? old.map((match) => ({ ...match, isOld: true })) : matches;
  }

  /** Whether no option has a say in what a top-level key, or any under it, is called. */
  leavesAlone(key: string): boolean {
    if (this.belongsToSystem(key) || this.#renames.mayConcern(key)) return false;
    if (!this.#aliases.size) return true;
    // A key keeps its prefix where the rest of it is a name of the `variables` option too.
    if (this.#prefix && foldKey(`${key}:`).startsWith(foldKey(this.#prefix))) return false;
    return !this.#aliasStarts.has(foldKey(key));
  }

  /** Of twins, one with a variable of its own gives way. The value tells a section from a setting. */
  #spelledNow(key: string, value?: string): readonly NameMatch[] {
    const matches = this.root ? resolveName(this.root, key, value) : [];
    if (matches.length < 2) return matches;
    const unnamed = matches.filter(({ path }) => !this.#variables.has(foldKey(path.join(":"))));
    return unnamed.length ? unnamed : matches;
  }

  /** The setting that the `variables` option gives this name. */
  aliasOf(key: string): NameMatch | undefined {
    return this.#aliases.size ? this.#aliases.get(foldKey(key)) : undefined;
  }

  /** The variables that the `variables` option gives a key. */
  aliasesFor(key: string): readonly string[] {
    return this.#variables.get(foldKey(key)) ?? [];
  }

  #withoutPrefix(key: string): string | undefined {
    const { length } = this.#prefix;
    return foldKey(key.slice(0, length)) === foldKey(this.#prefix) ? key.slice(length) : undefined;
  }

  /** The providers' `mapName`. They are given no prefix, because the `variables` option reaches past it. */
  readonly keyOfVariable = (key: string, variable: string): string | undefined => {
    if (this.aliasOf(key)) return key;
    if (!this.#prefix) return this.#options.mapName ? this.#options.mapName(key, variable) : key;
    const rest = this.#withoutPrefix(key);
    // An old variable may be given whole, as those of the `variables` option are.
    if (this.#renames.has(key)) return key;
    const mapped = rest !== undefined && this.#options.mapName ? this.#options.mapName(rest, variable) : rest;
    // SHOP_PORT keeps its prefix where PORT is a name too, or the provider would take them for one variable.
    return mapped !== undefined && this.aliasOf(mapped) ? this.#prefix + mapped : mapped;
  };

  /** The settings that a key from `keyOfVariable` names. */
  namedByVariable(key: string, value?: string): readonly Match[] {
    const alias = this.aliasOf(key);
    if (alias) return [alias];
    const rest = this.#prefix ? this.#withoutPrefix(key) : undefined;
    return this.spelledBy(rest !== undefined && this.aliasOf(rest) ? rest : key, value);
  }

  /** Whether a variable with this key may be another program's, as it has no prefix and the app has not claimed it. */
  mayBeForeign(key: string): boolean {
    return !this.#prefix && !this.aliasOf(key);
  }

  /** Whether a real variable with this key is the system's, and so names no setting. */
  belongsToSystem(key: string): boolean {
    return this.mayBeForeign(key) && isSystemVariable(key);
  }

  /** Whether a variable names a setting, or a key under one, by itself or as the name of its file. */
  reachesSetting(variable: string): boolean {
    return [variable, variable.replace(/_FILE$/i, "")].some((name) => {
      const key = this.keyOfVariable(asKey(name), name);
      return key !== undefined && this.namedByVariable(key).length > 0;
    });
  }

  /** The one setting that a real variable sets. */
  setBy(variable: string): NameMatch | undefined {
    const key = this.keyOfVariable(asKey(variable), variable);
    if (key === undefined || this.belongsToSystem(key)) return undefined;
    const [match, rival] = this.namedByVariable(key);
    return match?.complete && !rival ? match : undefined;
  }

  /** The variables that set a key: those of the `variables` option, then the most usual of its own. */
  variablesFor(key: string): string[] {
    const path = key.split(":");
    const spellings = [
      variableName(path),
      path.map((name) => variableName([name])).join("__"),
      // A record's key keeps its separators, and one of two twins is told apart by the schema's own.
      path.join("_").toUpperCase(),
      path.join("__").toUpperCase(),
    ];
    const setsKey = (variable: string) => foldKey(this.setBy(variable)?.path.join(":") ?? "") === foldKey(key);
    const usual = spellings
      .map((name) => (this.#options.envPrefix ?? "") + name)
      .find((variable) => SHELL_NAME.test(variable) && setsKey(variable));
    return [...new Set([...this.aliasesFor(key), ...(usual ? [usual] : [])])];
  }

  /** The schema's key for a variable's name, or for a key in any spelling. */
  keyFor(name: string): string | undefined {
    const [spelled] = this.spelledBy(name);
    const isExact = spelled?.complete && spelled.path.join(":") === name;
    const match = isExact ? spelled : (this.setBy(name) ?? spelled);
    return match?.complete ? match.path.join(":") : undefined;
  }
}
