import type { ConfigurationRoot, ConfigurationSnapshot } from "@confstack/core";
import type { KeysRead } from "./dependencies.js";
import { BuiltOptions } from "./options.js";
import { DEFAULT_NAME, type Generations, Recipe } from "./recipe.js";
import { LiveStore } from "./store.js";
import type { Options, OptionsType } from "./types.js";
import { frozen, type OnNew } from "./values/freeze.js";

/** How options that bind by themselves get their value. */
export interface Derivation<T> {
  /** Makes the value of a generation, or throws a `BindingError`. The options keep a frozen copy. */
  make(generation: ConfigurationSnapshot): T;
  readonly onNew?: OnNew;
}

class DerivedRecipe<T> extends Recipe {
  constructor(
    type: OptionsType,
    readonly config: ConfigurationRoot,
    readonly derivation: Derivation<T>,
  ) {
    super(type, [{ kind: "bind", name: DEFAULT_NAME, section: config }]);
  }

  override isUnchanged(_name: string, _keysRead: unknown, before: Generations, after: Generations): boolean {
    return before.get(this.config) === after.get(this.config);
  }

  override create(name: string, generations: Generations, previous: unknown, keysRead: KeysRead): unknown {
    if (name !== DEFAULT_NAME) return super.create(name, generations, previous, keysRead);
    const { make, onNew } = this.derivation;
    return frozen(make(generations.get(this.config) as ConfigurationSnapshot), previous, onNew);
  }
}

/** Options whose value a function makes from each generation, for a package that has its own way to bind. */
export function deriveOptions<T>(type: OptionsType, config: ConfigurationRoot, derivation: Derivation<T>): Options<T> {
  return new BuiltOptions(new LiveStore(new DerivedRecipe(type, config, derivation))) as Options<T>;
}
