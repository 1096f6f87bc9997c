import { type ConfigurationNode, joinKey } from "@confstack/core";
import type { Section, Shape } from "../describe/shape.js";
import type { Fallback } from "./defaults.js";
import type { Saying } from "./saying.js";
import { NOTHING_SAID, type Standing } from "./standing.js";
import type { Members } from "./union-members.js";

/** `required` is a property that must be there. An `item` or an `entry` is there by choice. */
export type Role = "optional" | "required" | "item" | "entry" | "unknown";

/**
 * One node of the resolved tree. Most are dropped as soon as their value is in their parent's, since a large tree
 * would take several times the memory of its values. `Resolver.open` makes a node's children again, on demand.
 */
export class Setting {
  value: unknown;
  /** Its own part of the default above it. */
  piece: Fallback | undefined;
  /** What earlier steps of a binding put here. It is not changed. */
  base: unknown;
  /** What stands of `said`, in the form that was read. */
  standing: Standing = NOTHING_SAID;
  /** Its default, whether or not that applies. */
  fallback: Fallback | undefined;
  isDefault = false;
  /** Whether its text has been opened into keys. */
  isOpened = false;
  isRefused = false;
  /** Whether the schema's output here is something else than its input. */
  transforms = false;
  /** The members of the union that is expected here, if one is. */
  union: Members | undefined;
  /** For a record: the lowest layer's node, if its entries hold as they are, but for those that others override. */
  under: ConfigurationNode | undefined;
  /** Set while its children are being made. */
  onChild: ((child: Setting) => void) | undefined;
  /** Set once its children are made: the keys under it that nothing reads. */
  unread: Saying[] | undefined;

  constructor(
    /** Its property's name or its position, in the schema's input. */
    readonly name: string,
    /** The same in the configuration, where a list may have gaps. */
    readonly segment: string,
    readonly shape: Shape,
    /** All that the layers say about it, lowest first. */
    readonly said: readonly Saying[],
    readonly role: Role,
    readonly parent: Setting | undefined,
  ) {}

  /** The way to it in the schema's input. */
  get path(): string[] {
    return this.parent ? [...this.parent.path, this.name] : [];
  }

  /** Its full key under the schema's names. */
  get key(): string | undefined {
    return this.parent && joinKey(this.parent.key, this.segment);
  }

  get isInTransform(): boolean {
    return !!this.parent && (this.parent.transforms || this.parent.isInTransform);
  }

  /** Whether it lies in a list or a record, and so may have any number of kin. */
  get isRepeated(): boolean {
    return this.role === "item" || this.role === "entry" || !!this.parent?.isRepeated;
  }
}

/** What resolving found at one position in the input. */
export type Finding = { readonly path: readonly string[]; readonly key?: string } & (
  | { readonly kind: "refused"; readonly expected: string }
  | { readonly kind: "unknown key"; readonly section: Section }
  | { readonly kind: "ambiguous"; readonly entries: readonly string[] }
  | { readonly kind: "rival" | "no value" | "ignored text" | "ignored keys" | "deprecated" }
  /** The output may need this default put into it: always, if no input could give it. */
  | {
      readonly kind: "default";
      readonly fallback: Fallback;
      readonly isMissingInInput: boolean;
      /** For a record's entry: the names of the default's entries, which come first. */
      readonly order: readonly string[] | undefined;
    }
);
