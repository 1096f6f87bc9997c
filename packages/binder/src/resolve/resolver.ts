// The one place where a setting's value is worked out. For a shape, what each layer says about its key, and the
// default inherited from above, it does this and then recurses:
//
// 1. Drop what a later layer replaces (standing.ts, forms.ts).
// 2. Open text that holds a structure (open-text.ts).
// 3. Choose the union's member (union.ts).
// 4. Put the default underneath (defaults.ts).
// 5. Group what is left by the schema's names (children.ts, record-keys.ts).
//
// A subtree in which none of these steps has anything to do is simply read (as-written.ts).
import { ConfigurationError, foldKey, quote } from "@confstack/core";
import { type Data, isPlain, own, put, toScalar } from "../data.js";
import { BOOLEAN, expectation, inOwnType, plainNumber } from "../describe/scalars.js";
import {
  ANY,
  factsOf,
  type List,
  list,
  resolved,
  type Scalar,
  type Section,
  type Shape,
  section,
  type Union,
} from "../describe/shape.js";
import { type AsWrittenRules, readAsWritten } from "./as-written.js";
import { forEachChild, type Group, sayingsOfProperties } from "./children.js";
import { type Fallback, hasPieces, pieceOf, usablePiece } from "./defaults.js";
import { ANY_FORM, hasOnlyItems, inNewestForm } from "./forms.js";
import type { Habits } from "./habits.js";
import { itemsOf } from "./items.js";
import { createTally, type KnownValues, keep } from "./known.js";
import { type Naming, openJson, openList, openNull, openPairs } from "./open-text.js";
import { asOverridden, type Overridden } from "./overrides.js";
import { forEachEntryIn } from "./record-keys.js";
import { layerKeyOf, type Saying } from "./saying.js";
import { type Finding, type Role, Setting } from "./setting.js";
import { ageOfKeys, parentsSince, parentsWith, type Standing, standingOf } from "./standing.js";
import { countKeysIn, holdsJsonObject, isCommaItem, looksLikeJsonArray, looksLikePairs } from "./text.js";
import { type Choice, choose, isRecord, MISFIT, memberOfValue, newestForm, takesPairs } from "./union.js";
import { membersOf, takesText } from "./union-members.js";

export interface ResolverOptions {
  readonly errorOnUnknownKeys?: boolean;
  readonly keepTypes?: boolean;
  readonly habits?: Habits;
  /** Gives the text to read for a key, in place of its own: a decoy, if it is secret. */
  readonly textOf?: (key: string, text: string) => string;
  /** Lets `open` pass over the entries that a setting takes from the node `under` it. */
  readonly opensOverridesOnly?: boolean;
}

export const SECTION_OR_JSON = "a section, as keys or as valid JSON";

const ANY_LIST = /* @__PURE__ */ list(ANY);
const ANY_SECTION = /* @__PURE__ */ section([], ANY);
const NONE: readonly never[] = [];

// Looking only this far down to tell a union's members apart keeps recursive unions linear.
const LOOKAHEAD = 3;
// A default may contain itself, and so may a schema whose every level has one.
const MAX_DEFAULT_DEPTH = 32;

type Found<Kind = Finding> = Kind extends Finding ? Omit<Kind, "path" | "key"> : never;

/** Works out settings. What is wrong with them is data, in `findings`. */
export class Resolver {
  readonly findings: Finding[] = [];
  readonly #options: ResolverOptions;
  readonly #habits: Habits | undefined;
  readonly #tally = createTally();
  #misfit = 0;
  /** Places where the schema's functions, or the app, get the input itself and could change it. */
  #exposures = 0;
  /** Finite while a union's member is being tried. */
  #depthLeft = Infinity;

  constructor(options: ResolverOptions) {
    this.#options = options;
    this.#habits = options.habits;
  }

  /** Makes a setting's children, one level down. They take their values from its value. */
  static open(setting: Setting, options: ResolverOptions, onChild: (child: Setting) => void): void {
    setting.onChild = onChild;
    setting.unread = [];
    setting.isRefused = false;
    new Resolver(options).resolve(setting);
    setting.onChild = undefined;
  }

  /** The schema's input for a setting, or `undefined` where there is nothing to read. */
  resolve(setting: Setting): unknown {
    const shape = resolved(setting.shape);
    const habits = this.#habits;
    const isPairs = habits && setting.said.length > 1 ? pairsTest(shape) : undefined;
    setting.standing = standingOf(setting.said, !!habits, isPairs);
    if (setting.standing.rival) this.#problem(setting, { kind: "rival" });
    if (!habits) return this.#readAs(shape, setting, undefined);

    const facts = factsOf(setting.shape);
    if (shape.kind === "union") this.#readNullText(shape, setting);
    const { standing, role } = setting;
    setting.transforms = facts.transforms;
    if (facts.transforms && shape.kind !== "scalar") this.#exposures++;
    if (facts.deprecated && setting.said.length) this.#find(setting, { kind: "deprecated" });
    // An entry that a null has cleared is gone, and has no default.
    const fallback =
      usablePiece(setting.piece, standing, facts, setting.isInTransform) ??
      (role === "entry" && standing.isCleared ? undefined : habits.defaults.of(facts, () => setting.key ?? ""));
    setting.fallback = fallback;
    const lent = fallback && hasPieces(fallback, facts) ? fallback : undefined;
    const value = fallback && !standing.kept.length ? undefined : this.#readAs(shape, setting, lent);
    return value === undefined && fallback && !setting.isRefused ? this.#default(shape, setting, fallback) : value;
  }

  #readAs(shape: Shape, setting: Setting, lent: Fallback | undefined): unknown {
    const { kept, text, parents } = setting.standing;
    switch (shape.kind) {
      case "scalar":
        return this.#scalar(shape, setting);
      case "section":
        return this.#section(shape, setting, lent);
      case "list":
        return this.#list(shape, setting, lent);
      case "union":
        return this.#union(shape, setting, lent);
      case "null":
        if (text || parents.length) return this.#refuse("null", setting);
        return kept.length ? null : undefined;
      default:
        return kept.length ? this.#any(setting, lent) : undefined;
    }
  }

  /** What was resolved with Node's habits keeps its order and its gaps when `bind` reads it again. */
  #followsHabits(said: readonly Saying[]): boolean {
    return !!this.#habits || said[0]?.kind === "resolved";
  }

  #find(setting: Setting, found: Found): void {
    this.findings.push({ ...found, path: setting.path, key: setting.key });
  }

  #problem(setting: Setting, found: Found): void {
    setting.isRefused = true;
    this.#misfit += MISFIT;
    this.#find(setting, found);
  }

  #refuse(expected: string, setting: Setting): unknown {
    this.#problem(setting, { kind: "refused", expected });
    return setting.standing.text === undefined ? undefined : this.#text(setting);
  }

  /** A setting's text. What came out of another text got its decoy with that. */
  #text(setting: Setting): string {
    const { valued, text = "" } = setting.standing;
    const { textOf } = this.#options;
    if (!textOf || !valued || valued.holder) return text;
    return textOf((this.#habits ? setting.key : layerKeyOf(valued)) ?? "", text);
  }

  /** Keys under a single value are read by nothing. */
  #leaveUnread(setting: Setting, parents: readonly Saying[]): void {
    if (!parents.length) return;
    this.#tally.departures++;
    if (setting.unread) forEachChild(parents, {}, ({ said }) => setting.unread?.push(...said));
  }

  #scalar(shape: Scalar, setting: Setting): unknown {
    const { valued, text, parents, isList } = setting.standing;
    this.#leaveUnread(setting, parents);
    if (text === undefined) {
      if (isList || parents.length) return this.#refuse(shape.expected || "a section", setting);
      if (valued) this.#misfit += MISFIT;
      return undefined;
    }
    if (this.#habits && parents.length && setting.union && takesKeys(setting))
      this.#find(setting, { kind: "ignored keys" });
    // A boolean or an enum's member is written in the schema, so it needs no decoy.
    const read = shape === BOOLEAN || shape.choices ? text : this.#text(setting);
    const value = shape.convert(read) ?? shape.convert(plainNumber(read, valued?.node.type));
    return value ?? this.#refuse(expectation(shape, text), setting);
  }

  /** Where a setting takes `null` and not that text, the text is a `null` like any other. */
  #readNullText(shape: Union, setting: Setting): void {
    const { kept, valued } = setting.standing;
    const text = kept.findLast(({ node }) => node.value === "null");
    if (!text || !membersOf(shape).nullable || takesText(membersOf(shape), "null")) return;
    this.#tally.departures++;
    const parents = parentsSince(setting.standing, text);
    const cleared = standingOf(
      [openNull(text), ...(text === valued ? [] : kept.slice(kept.indexOf(text) + 1))],
      true,
      pairsTest(shape),
    );
    setting.standing = text === valued ? { ...cleared, kept: [...cleared.kept, ...parents], parents } : cleared;
  }

  /** Runs a reading that only asks what would come of it, and leaves no trace. */
  #try(setting: Setting, role: Role, depth: number, read: (trial: Setting) => unknown) {
    const before = [this.findings.length, this.#misfit, this.#tally.textKeys, this.#depthLeft] as const;
    const trial = new Setting(setting.name, setting.segment, setting.shape, setting.said, role, setting.parent);
    trial.standing = setting.standing;
    trial.base = setting.base;
    this.#depthLeft = depth;
    const value = read(trial);
    const misfit = this.#misfit - before[1];
    [this.findings.length, this.#misfit, this.#tally.textKeys, this.#depthLeft] = before;
    return { value, misfit };
  }

  #union(shape: Union, setting: Setting, lent: Fallback | undefined): unknown {
    const members = membersOf(shape);
    setting.union ??= members;
    const defaultMember = lent && memberOfValue(members, lent.value);
    const lentTo = (member: Shape) => (member === defaultMember ? lent : undefined);
    const depth = Math.min(LOOKAHEAD, this.#depthLeft - 1);
    const choiceOf = (standing: Standing): Choice => ({
      members,
      standing,
      hasHabits: !!this.#habits,
      defaultMember: standing.isCleared ? undefined : defaultMember,
      isValidJson: () => !!this.#try(setting, "item", 0, (trial) => this.#openJson(trial)).value,
      misfit: (member) =>
        depth > 0
          ? this.#try(setting, "item", depth, (trial) => this.#readAs(member, trial, lentTo(member))).misfit
          : 0,
      readTag: (tagOnly) =>
        this.#try(setting, "required", 2, (trial) => this.#section(tagOnly, trial, undefined)).value,
    });
    setting.standing = newestForm(choiceOf(setting.standing));
    const member = choose(choiceOf(setting.standing));
    return this.#readAs(member, setting, lentTo(member));
  }

  #any(setting: Setting, lent: Fallback | undefined): unknown {
    setting.standing = inNewestForm(setting.standing, ANY_FORM, !!this.#habits);
    const { valued, text, parents, isList, isSection, isCleared } = setting.standing;
    const under = isCleared ? undefined : lent;
    if (parents.length || isSection || (isList && text === undefined)) {
      this.#exposures++;
      const patchesList = Array.isArray(under?.value) && parents.length > 0 && parents.every(hasOnlyItems);
      const asList = isList || patchesList || (parents.length > 0 && isNumberedFromZero(parents));
      const same = Array.isArray(under?.value) === asList ? under : undefined;
      return asList ? this.#list(ANY_LIST, setting, same) : this.#properties(ANY_SECTION, setting, parents, same);
    }
    if (text === undefined) return null;
    const type = this.#options.keepTypes ? valued?.node.type : undefined;
    return inOwnType(type === "boolean" ? text : this.#text(setting), type);
  }

  /** Counts a text's keys against the limit, before they take any memory. */
  #naming(setting: Setting, isJson: boolean): Naming | undefined {
    const habits = this.#habits;
    if (!habits) return undefined;
    const key = setting.key ?? "";
    this.#tally.departures++;
    this.#tally.textKeys += countKeysIn(setting.standing.text ?? "", isJson);
    if (this.#tally.textKeys <= habits.maxKeys) return { habits, key, shape: setting.shape };
    const message = `The text of key ${quote(key)} is past the limit of ${habits.maxKeys} keys. Raise maxKeys.`;
    throw Object.assign(new ConfigurationError("LIMIT_EXCEEDED", message, { key }), {
      saying: setting.standing.valued,
    });
  }

  #openJson(setting: Setting): Saying | undefined {
    return openJson(setting.standing.valued as Saying, this.#text(setting), this.#naming(setting, true));
  }

  #section(shape: Section, setting: Setting, lent: Fallback | undefined): unknown {
    const { standing, role } = setting;
    const { kept, valued, text, parents } = standing;
    const under = standing.isCleared || !isPlain(lent?.value) ? undefined : lent;
    if (valued && text) {
      const isJson = holdsJsonObject(standing);
      if (isJson || (this.#habits && isRecord(shape) && !isCommaItem(standing) && looksLikePairs(text))) {
        if (!isJson) this.#naming(setting, false);
        const opened = isJson ? this.#openJson(setting) : openPairs(valued, this.#text(setting));
        if (!opened) return this.#refuse(isJson ? SECTION_OR_JSON : "a record, as a JSON object or a=1,b=2", setting);
        setting.isOpened = true;
        return this.#properties(shape, setting, parentsWith(standing, opened), under);
      }
      if (!parents.length && (role === "item" || role === "entry" || this.#options.errorOnUnknownKeys)) {
        return this.#refuse("a section", setting);
      }
      // Elsewhere such text is ignored as in .NET, because variables such as MAIL and USER collide with sections.
      if (this.#habits && !this.#ignoreText(shape, setting)) return this.#refuse("a section", setting);
    }
    if (parents.length || standing.isSection) return this.#properties(shape, setting, parents, under);
    if (role === "optional" || setting.fallback || (role === "entry" && this.#followsHabits(kept))) return undefined;
    if (!kept.length && (setting.base !== undefined || requiresItself(setting, shape))) return undefined;
    this.#tally.departures++;
    return this.#properties(shape, setting, parents, undefined);
  }

  /** Says whether text in a section's place can be let pass. */
  #ignoreText(shape: Section, setting: Setting): boolean {
    this.#tally.departures++;
    if (ageOfKeys(setting.standing) < 0) {
      setting.standing = { ...setting.standing, valued: undefined, text: undefined };
      return true;
    }
    const kind = setting.standing.valued?.kind;
    const above = setting.parent && resolved(setting.parent.shape);
    const isStrict = shape.rest === "refuse" || (above?.kind === "section" && above.rest === "refuse");
    if (isStrict && kind !== "environment" && kind !== "dotenv") return false;
    this.#find(setting, { kind: "ignored text" });
    return true;
  }

  /** Resolves one child or, while its parent is being opened, only notes it. */
  #child(
    parent: Setting,
    name: string,
    segment: string,
    shape: Shape,
    said: readonly Saying[],
    role: Role,
    piece?: Fallback,
  ) {
    const only = said.length === 1 ? (said[0] as Saying) : undefined;
    if (only ? only.node.key !== segment : said.length) this.#tally.departures++;
    if (this.#depthLeft === 1) return true;

    const base = role === "item" || parent.base === undefined ? undefined : own(parent.base, name);
    const isPlainRead = only && !parent.onChild && !this.#options.textOf;
    // What only one node has a say in depends on that node alone.
    const isAlone = isPlainRead && !only.omitted && !piece && base === undefined && this.#depthLeft === Infinity;
    const known = isAlone ? this.#knownUnder(parent) : undefined;
    if (isAlone || (isPlainRead && resolved(shape).kind === "scalar")) {
      const value = readAsWritten(shape, only.node, this.#rulesFor(said, known));
      if (value !== undefined) return value;
    } else this.#tally.values++;

    const setting = new Setting(name, segment, shape, said, role, parent);
    setting.piece = piece;
    setting.base = base;
    if (parent.onChild) {
      setting.value = own(parent.value, name);
      parent.onChild(setting);
      return undefined;
    }
    this.#depthLeft--;
    const value = only && known ? this.#resolveAndKeep(setting, only, known) : this.resolve(setting);
    this.#depthLeft++;
    if (value === undefined && role === "item" && !setting.isRefused && isUnchecked(parent)) {
      this.#problem(setting, { kind: "no value" });
    }
    return value;
  }

  /** A transform may change its input, which then cannot be used again. */
  #knownUnder({ transforms, isInTransform }: Setting): KnownValues | undefined {
    return transforms || isInTransform ? undefined : this.#habits?.known;
  }

  #rulesFor(said: readonly Saying[], known: KnownValues | undefined): AsWrittenRules {
    return { tally: this.#tally, hasDefaults: !!this.#habits, keepsOrder: this.#followsHabits(said), known };
  }

  #resolveAndKeep(setting: Setting, { node }: Saying, known: KnownValues): unknown {
    const findings = this.findings.length;
    const exposures = this.#exposures;
    const before = { ...this.#tally };
    const value = this.resolve(setting);
    const isSettled = findings === this.findings.length && exposures === this.#exposures;
    if (isSettled) keep(known, node, setting.shape, value, this.#tally, before);
    return value;
  }

  #properties(shape: Section, setting: Setting, parents: readonly Saying[], lent: Fallback | undefined): Data {
    const { base } = setting;
    const data: Data = base !== undefined && isPlain(base) ? { ...base } : {};
    if (shape.shadowsPrototype) Object.setPrototypeOf(data, null);
    const isTrial = this.#depthLeft !== Infinity;
    const all = parents.length && shape.properties.length ? sayingsOfProperties(shape, parents) : NONE;
    for (const { name, noted, required, position } of shape.properties) {
      const said = all[position] ?? NONE;
      const piece = lent && pieceOf(lent, name);
      if (isTrial && !said.length) {
        if (required && !piece) this.#misfit += MISFIT;
        continue;
      }
      const value = this.#child(setting, name, name, noted, said, required ? "required" : "optional", piece);
      if (value !== undefined) put(data, name, value);
    }
    const rest = shape.rest ?? (this.#options.errorOnUnknownKeys ? "refuse" : "skip");
    if (typeof rest === "object") this.#entries(shape, rest, setting, parents, lent, data);
    else if (rest === "refuse" || isTrial || setting.unread) {
      forEachChild(parents, { section: shape }, (group) => this.#otherKey(shape, rest, setting, group));
    }
    return data;
  }

  #isForeign(parent: Setting, { name, said }: Group): boolean {
    return (
      !parent.parent &&
      !!this.#habits?.isForeign(
        name,
        said.map(({ kind }) => kind),
      )
    );
  }

  #otherKey(shape: Section, rest: "refuse" | "skip", parent: Setting, group: Group): void {
    const { name, said } = group;
    this.#misfit++;
    parent.unread?.push(...said);
    if (rest === "skip" || this.#isForeign(parent, group)) return;
    const setting = new Setting(name, name, ANY, said, "unknown", parent);
    parent.onChild?.(setting);
    this.#find(setting, { kind: "unknown key", section: shape });
  }

  #entries(
    shape: Section,
    rest: Shape,
    setting: Setting,
    parents: readonly Saying[],
    lent: Fallback | undefined,
    data: Data,
  ) {
    const isEntry = (name: string) => !shape.byFoldedName.has(foldKey(name));
    const inherited = lent ? Object.keys(lent.value as Data).filter(isEntry) : NONE;
    const defaults = this.#followsHabits(parents) ? inherited : undefined;
    const add = ({ name, said, spelled }: Group) => {
      if (spelled) this.findings.push({ kind: "ambiguous", entries: spelled, path: [...setting.path, name] });
      const value = this.#child(setting, name, name, rest, said, "entry", lent && pieceOf(lent, name));
      if (value !== undefined) put(data, name, value);
      else this.#tally.departures++;
      if (value === undefined && overridden) delete data[name];
    };
    const overridden = lent ? undefined : this.#asOverridden(shape, rest, setting, parents);
    if (overridden) {
      const { written, overrides } = overridden;
      setting.under = parents[0]?.node;
      if (!setting.onChild) for (const name of Object.keys(written)) put(data, name, written[name]);
      overrides.forEach(add);
      return;
    }
    // The default's entries come first, and keep their spelling.
    const merged = defaults?.length ? new Map<string, Group>() : undefined;
    for (const name of defaults ?? NONE) merged?.set(foldKey(name), { name, said: [] });
    const visit = (entry: Group) => {
      if (!merged) add(entry);
      else merged.set(foldKey(entry.name), { ...entry, name: merged.get(foldKey(entry.name))?.name ?? entry.name });
    };
    forEachChild(parents, { section: shape, defaults }, (group) => {
      if (this.#isForeign(setting, group)) setting.unread?.push(...group.said);
      else forEachEntryIn(rest, group, visit);
    });
    merged?.forEach(add);
  }

  #asOverridden(shape: Section, rest: Shape, setting: Setting, parents: readonly Saying[]): Overridden | undefined {
    const { textOf, opensOverridesOnly } = this.#options;
    const needsEach = textOf || this.#depthLeft !== Infinity || (setting.onChild && !opensOverridesOnly);
    // At the top, some keys may be other programs'.
    const known = needsEach || !setting.parent ? undefined : this.#knownUnder(setting);
    return known && asOverridden(shape, rest, parents, this.#rulesFor(parents, known));
  }

  #list(shape: List, setting: Setting, lent: Fallback | undefined): unknown {
    const { standing } = setting;
    const { valued, text, parents, isList, isCleared } = standing;
    if (!valued || text === undefined) {
      const under = isCleared || !Array.isArray(lent?.value) ? undefined : lent;
      return parents.length || isList ? this.#items(shape, setting, parents, under) : undefined;
    }
    const naming = this.#naming(setting, looksLikeJsonArray(text));
    const opened = isCommaItem(standing) ? undefined : openList(shape, valued, this.#text(setting), naming);
    if (!opened) return this.#refuse("a list, as a JSON array or a,b,c", setting);
    setting.isOpened = true;
    return this.#items(shape, setting, parentsWith(standing, opened), undefined);
  }

  #items(shape: List, setting: Setting, parents: readonly Saying[], lent: Fallback | undefined): unknown[] {
    const { positions } = shape;
    const values: unknown[] = [];
    const count = itemsOf(parents, positions.length, (lent?.value as unknown[])?.length ?? 0, ({ name, said }) => {
      const at = values.length;
      const piece = lent && pieceOf(lent, name);
      values.push(this.#child(setting, `${at}`, name, positions[at] ?? shape.item, said, "item", piece));
    });
    if (positions.length && positions.length !== count) this.#misfit += MISFIT;
    // So that an error can name a position that is missing.
    for (let at = count; setting.onChild && at < positions.length; at++) {
      this.#child(setting, `${at}`, `${at}`, positions[at] as Shape, NONE, "item");
    }
    // A copy has no room to spare, which is most of a short array.
    return values.slice();
  }

  /**
   * No layer has set the key. The schema applies its own default, which need not pass its checks or fit its input.
   * It is handed only what it cannot know: a piece of a default above, and the first value of a function.
   */
  #default(shape: Shape, setting: Setting, fallback: Fallback): unknown {
    const { value, isPiece, isOutput, varies } = fallback;
    const { transforms, isInTransform } = setting;
    this.#tally.departures++;
    setting.isDefault = true;
    const member = shape.kind === "union" ? memberOfValue(membersOf(shape), value) : shape;
    const itemsAreResults = isOutput && member?.kind === "list" && factsOf(member.item).transforms;
    const isResult = isOutput && (transforms || itemsAreResults);
    const isHanded = isPiece || (varies && (!isOutput || isInTransform));
    const isOwnOutput = isOutput && !isHanded;

    if (!isInTransform && (isResult ? isPiece || varies : !isHanded && (varies || !setting.isRepeated))) {
      const order = setting.role === "entry" ? Object.keys(Object(setting.parent?.fallback?.value)) : undefined;
      if (isOutput || !transforms) this.#find(setting, { kind: "default", fallback, isMissingInInput: isPiece, order });
    }
    if (itemsAreResults && !transforms && setting.onChild) this.#items(ANY_LIST, setting, NONE, fallback);
    if (isResult) return isPiece && !isInTransform ? standInFor(value, member ?? shape, setting) : undefined;
    let input = value;
    if (
      (isPlain(value) || Array.isArray(value)) &&
      (!isOwnOutput || setting.onChild) &&
      depthOf(setting) < MAX_DEFAULT_DEPTH
    ) {
      // What is given out as it is gets none of the defaults that lie within its schema.
      const read = isOwnOutput ? undefined : member;
      input = Array.isArray(value)
        ? this.#items(read?.kind === "list" ? read : ANY_LIST, setting, NONE, fallback)
        : this.#properties(read?.kind === "section" ? read : ANY_SECTION, setting, NONE, fallback);
      if (read?.kind !== "list" && read?.kind !== "section") this.#exposures++;
    }
    return isHanded ? input : undefined;
  }
}

/** Input for a piece that is a result already, where the schema insists on some. The piece then takes its place. */
function standInFor(value: unknown, shape: Shape | undefined, { role, transforms }: Setting): unknown {
  if (!transforms) return [];
  if (role !== "required" && role !== "item") return undefined;
  const [scalar] = shape?.kind === "union" ? membersOf(shape).scalars : [shape];
  if (value === null) return null;
  return scalar?.kind === "scalar" && toScalar(value) !== undefined ? scalar.convert(`${toScalar(value)}`) : undefined;
}

function pairsTest(shape: Shape): ((text: string) => boolean) | undefined {
  if (shape.kind === "union") return (text) => takesPairs(membersOf(shape), text);
  return shape.kind === "section" && isRecord(shape) ? looksLikePairs : undefined;
}

const depthOf = (setting: Setting | undefined): number => (setting?.isDefault ? 1 + depthOf(setting.parent) : 0);

const takesKeys = ({ union }: Setting) => !!union && union.sections.length + union.lists.length > 0;

function isUnchecked({ shape }: Setting): boolean {
  const actual = resolved(shape);
  const lists = actual.kind === "union" ? membersOf(actual).lists : [actual];
  return lists.some((member) => member.kind === "list" && member.unchecked);
}

/** A section that is filled in for its missing keys may require itself. */
function requiresItself({ parent }: Setting, shape: Section): boolean {
  if (!parent || parent.said.length) return false;
  const above = resolved(parent.shape);
  return (
    above === shape ||
    (above.kind === "union" && membersOf(above).sections.includes(shape)) ||
    requiresItself(parent, shape)
  );
}

function isNumberedFromZero(parents: readonly Saying[]): boolean {
  if (!parents.every(hasOnlyItems)) return false;
  let count = 0;
  let isInOrder = true;
  forEachChild(parents, {}, ({ name }) => {
    isInOrder &&= name === `${count++}`;
  });
  return isInOrder;
}
