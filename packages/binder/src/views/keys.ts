// The resolved tree as `config.get` and `explain` see it.
import { type ConfigurationNode, createKey, foldKey, joinKey, type KeyOrigin, type Resolution } from "@confstack/core";
import { isPlain, remembered, toScalar } from "../data.js";
import type { Fallback } from "../resolve/defaults.js";
import type { Habits } from "../resolve/habits.js";
import { Resolver } from "../resolve/resolver.js";
import { layerKeyOf, type Saying, sayingsOfChild } from "../resolve/saying.js";
import type { Role, Setting } from "../resolve/setting.js";
import { type Standing, standingOf } from "../resolve/standing.js";
import type { Trace } from "./trace.js";

type Node = ConfigurationNode;

/** Defaults are credited to the lowest layer. */
const DEFAULTS = 0;

const showsDefault = ({ isDefault, standing }: Setting) => isDefault && standing.text === undefined;

/** What has no text, such as a Set, is there as a key with no value. */
function keyOfDefault({ segment: key, fallback }: Setting, children: readonly Node[]): Node | undefined {
  const value = fallback?.value;
  if (value === null && !fallback?.isPiece) return undefined;
  const scalar = toScalar(value);
  const type = typeof scalar === "number" || typeof scalar === "boolean" ? (typeof scalar as Node["type"]) : undefined;
  const text = scalar === undefined ? (children.length ? undefined : null) : `${scalar}`;
  const form = { isList: Array.isArray(value), isEmptySection: isPlain(value) && !children.length };
  return createKey({ key, topLayer: DEFAULTS, value: text, type, ...form }, children);
}

const scalarDefaults = new WeakMap<Fallback, Node | undefined>();

/** Every entry of a large record may have the same default, and one node does for them all. */
function sharedKeyOfDefault(setting: Setting, children: readonly Node[]): Node | undefined {
  const { fallback, segment } = setting;
  if (!fallback || children.length || !setting.isRepeated) return keyOfDefault(setting, children);
  if (scalarDefaults.get(fallback)?.key !== segment) scalarDefaults.set(fallback, keyOfDefault(setting, children));
  return scalarDefaults.get(fallback);
}

function isJust(node: Node, { segment, standing, isOpened }: Setting, children: readonly Node[]): boolean {
  const hasSameValue = node.key === segment && !isOpened && node.value === standing.valued?.node.value;
  return (
    hasSameValue && node.childCount === children.length && children.every((child) => node.child(child.folded) === child)
  );
}

function keyOfSetting(setting: Setting, habits: Habits): Node | undefined {
  const children: Node[] = [];
  let firstRole: Role | undefined;
  // One at a time, since all the settings of a large record would take several times the memory of its keys.
  Resolver.open(setting, { habits, keepTypes: true, opensOverridesOnly: true }, (child) => {
    firstRole ??= child.role;
    const keys = child.role === "unknown" ? undefined : keysOf(child, habits);
    if (keys) children.push(keys);
  });
  for (const { node } of setting.unread ?? []) children.push(node);
  const { said, segment: key, standing, isOpened, under } = setting;
  const fromDefault = showsDefault(setting) ? sharedKeyOfDefault(setting, children) : undefined;
  if (fromDefault || (!said.length && !children.length)) return fromDefault;
  const only = said.length === 1 ? said[0]?.node : undefined;
  if (only && isJust(only, setting, children)) return only;

  const { value, type, isEmptySection, valueLayer } = standing.valued?.node ?? {};
  const topLayer = valueLayer ?? standing.kept.at(-1)?.node.topLayer ?? DEFAULTS;
  const isList = standing.isList || (isOpened && (firstRole ? firstRole === "item" : !value?.includes("{")));
  const replacedAt = standing.isCleared ? topLayer : -1;
  return createKey({ key, topLayer, value, type, isList, isEmptySection, isOpened, replacedAt, under }, children);
}

/** A setting's keys. A subtree that is just what one layer wrote is that layer's own. */
export function keysOf(setting: Setting, habits: Habits): Node | undefined {
  const only = setting.said.length === 1 && !setting.piece ? setting.said[0] : undefined;
  const node = only && !only.omitted && only.node.key === setting.segment ? only.node : undefined;
  const known = node && habits.known.get(node);
  if (!node || known?.shape !== setting.shape) return keyOfSetting(setting, habits);
  known.keys ??= known.isAsWritten ? node : keyOfSetting(setting, habits);
  return known.keys;
}

function originsOf(said: readonly Saying[], { valued }: Standing, isOverruled: boolean): KeyOrigin[] {
  // The text "null" has been opened, and wins by what came out of it.
  const winner = isOverruled || !valued || said.includes(valued) ? valued : valued.parent;
  return said
    .filter(({ node }) => node.value !== undefined)
    .map((saying) => ({
      layer: saying.node.valueLayer,
      key: layerKeyOf(saying) as string,
      isInText: !!saying.holder,
      value: saying.node.value ?? undefined,
      wins: !isOverruled && saying === winner,
    }))
    .reverse();
}

function originsOfSetting(setting: Setting): KeyOrigin[] {
  const wins = showsDefault(setting) && (setting.fallback?.value !== null || setting.fallback.isPiece);
  const origins = originsOf(setting.said, setting.standing, wins);
  const scalar = toScalar(setting.fallback?.value);
  const isLeaf = wins && !Object.keys(Object(setting.fallback?.value)).length;
  if (scalar === undefined && !isLeaf) return origins;
  const value = scalar === undefined ? undefined : `${scalar}`;
  return [...origins, { layer: DEFAULTS, key: setting.key ?? "", isInText: false, value, wins }];
}

const childrenBySegment = new WeakMap<Trace, Map<string, Trace>>();

/** A child by its own name, or by that of a flat key that spells it. */
function indexChildren(trace: Trace): Map<string, Trace> {
  const children = [...trace.children.values()].filter((child) => child.role !== "unknown");
  const index = new Map(children.map((child) => [foldKey(child.segment), child]));
  for (const child of children) {
    for (const { node, kind } of child.said) if (kind && !index.has(node.folded)) index.set(node.folded, child);
  }
  return index;
}

/** What wrote the key at some folded segments below a trace. */
export function traceKey(trace: Trace, segments: readonly string[]): ReturnType<Resolution["trace"]> {
  const { setting } = trace;
  if (!segments.length) return { key: setting.key ?? "", origins: originsOfSetting(setting) };
  const index = remembered(childrenBySegment, trace, () => indexChildren(trace));
  // A record's key may have colons in it.
  for (let length = segments.length; length > 0; length--) {
    const child = index.get(foldKey(segments.slice(0, length).join(":")));
    const found = child && traceKey(child, segments.slice(length));
    if (found) return found;
  }
  const [first = "", ...rest] = segments.map(foldKey);
  const said = rest.reduce(
    (above, folded) => sayingsOfChild(standingOf(above, true).parents, folded),
    remembered(unreadByName, trace, () => groupUnread(setting)).get(first) ?? [],
  );
  if (!said.length) return undefined;
  return {
    key: segments.reduce(joinKey, setting.key) as string,
    origins: originsOf(said, standingOf(said, false), false),
  };
}

const unreadByName = new WeakMap<Trace, Map<string, Saying[]>>();

function groupUnread({ unread = [] }: Setting): Map<string, Saying[]> {
  const groups = new Map<string, Saying[]>();
  for (const saying of unread) remembered(groups, saying.node.folded, () => []).push(saying);
  return groups;
}
