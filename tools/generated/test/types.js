// Generates the types of settings, and values of them. A type is plain data, which libraries.js turns into schemas.

/** Helpers around a function that gives a whole number below its argument. */
export function diceOf(below) {
  let count = 0;
  return {
    below,
    chance: (percent) => below(100) >= 100 - percent,
    pick: (choices) => choices[below(choices.length)],
    unique: () => ++count,
  };
}

export const ENTRY_NAMES = ["US", "EU", "AP"];

/** No name starts with another, so that a variable such as MAX_BC_ON_BD has one reading. */
function newName(dice) {
  const number = dice.unique();
  const letters = [1, 26, 676].map((unit) => String.fromCharCode(97 + (Math.floor(number / unit) % 26))).join("");
  return dice.chance(50) ? `max${letters[0].toUpperCase()}${letters.slice(1)}` : `on${letters}`;
}

function leaf(dice) {
  const kind = dice.pick(["text", "integer", "boolean", "transformed"]);
  return { kind, secret: kind !== "boolean" && dice.chance(25) };
}

export function objectType(dice, depth, count = 1 + dice.below(3)) {
  const properties = Array.from({ length: count }, () => {
    const type = anyType(dice, depth - 1);
    const presence = dice.pick(["optional", "optional", "defaulted", "defaulted", "defaulted", "required"]);
    const fallback = presence === "defaulted" ? inputOf(dice, type) : undefined;
    return { name: newName(dice), type, required: presence === "required", fallback };
  });
  return { kind: "object", properties };
}

function tagged(dice, depth, tag) {
  const { properties } = objectType(dice, depth);
  const kind = { name: "kind", type: { kind: "tag", tag }, required: true };
  return { kind: "object", tag, properties: [kind, ...properties] };
}

function anyType(dice, depth) {
  if (depth <= 0 || dice.chance(35)) return dice.chance(15) ? { kind: "nullable", inner: leaf(dice) } : leaf(dice);
  const text = { kind: "text" };
  return dice.pick([
    () => objectType(dice, depth),
    () => objectType(dice, depth),
    () => ({ kind: "list", item: anyType(dice, depth - 1) }),
    () => ({ kind: "record", item: anyType(dice, depth - 1) }),
    () => ({ kind: "nullable", inner: objectType(dice, depth) }),
    () => ({ kind: "either", single: text, structure: { kind: "list", item: text } }),
    () => ({ kind: "either", single: { kind: "boolean" }, structure: objectType(dice, depth) }),
    () => ({ kind: "tagged", members: ["disk", "cloud"].map((tag) => tagged(dice, depth, tag)) }),
  ])();
}

/** Every text and number is unique, so that a search of any output tells whether a secret is in it. */
export function singleValueOf(dice, type, isSecret = type.secret) {
  if (type.kind === "tag") return type.tag;
  if (type.kind === "boolean") return dice.chance(50);
  if (type.kind === "integer") return (isSecret ? 77_770_000 : 100) + dice.unique();
  return `${isSecret ? "canary" : "plain"}${dice.unique()}`;
}

export const someOf = (dice, choices, percent) => choices.filter(() => dice.chance(percent));

/** A whole input, with nothing left to inner defaults. */
export function inputOf(dice, type) {
  switch (type.kind) {
    case "object": {
      const kept = type.properties.filter((each) => each.required || each.fallback !== undefined || dice.chance(50));
      return Object.fromEntries(kept.map((each) => [each.name, inputOf(dice, each.type)]));
    }
    case "list":
      return Array.from({ length: dice.below(3) }, () => inputOf(dice, type.item));
    case "record":
      return Object.fromEntries(someOf(dice, ENTRY_NAMES, 40).map((name) => [name, inputOf(dice, type.item)]));
    case "nullable":
      return dice.chance(40) ? null : inputOf(dice, type.inner);
    case "either":
      return inputOf(dice, dice.pick([type.single, type.structure]));
    case "tagged":
      return inputOf(dice, dice.pick(type.members));
    default:
      return singleValueOf(dice, type);
  }
}

export const transform = (text) => `<${text}>`;

/** The type that a value is of, among a union's members. */
export function memberFor(type, value) {
  if (type.kind === "nullable") return value === null ? type : type.inner;
  if (type.kind === "either") return typeof value === "object" ? type.structure : type.single;
  return type.kind === "tagged" ? type.members.find(({ tag }) => tag === value.kind) : type;
}

/** What a schema gives for a whole input. */
export function outputOf(union, input) {
  const type = memberFor(union, input);
  if (type.kind === "list") return input.map((item) => outputOf(type.item, item));
  if (type.kind !== "object" && type.kind !== "record") return type.kind === "transformed" ? transform(input) : input;
  const typeOf = (name) => type.item ?? type.properties.find((each) => each.name === name).type;
  return Object.fromEntries(Object.entries(input).map(([name, inner]) => [name, outputOf(typeOf(name), inner)]));
}
