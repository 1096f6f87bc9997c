// The kinds of input for which release 2 gave a wrong result. A difference from it must lie at or under one of them.
import { isDeepStrictEqual } from "node:util";

const isUnion = ({ kind }) => kind === "either" || kind === "tagged";
const isEmpty = (value) => typeof value === "object" && value !== null && !Object.keys(value).length;

/** Each is asked about one key: its type, the edits of it, and its defaults with those that it has from above. */
const CORRECTIONS = {
  "pairs for a record": ({ edits }) => edits.some(({ text }) => text === "pairs"),
  "the text null": ({ edits }) => edits.some(({ text }) => text === "null"),
  "null in JSON text": ({ edits }) => edits.some(({ form, isInText }) => form === "null" && isInText),
  "an empty section": ({ edits, defaults }) =>
    edits.some(({ form, keys }) => form === "section" && isEmpty(keys)) ||
    defaults.some((each) => isEmpty(each) && !Array.isArray(each)),
  "null in a record": ({ edits, isInRecord }) => isInRecord && edits.some(({ form }) => form === "null"),
  "a transform within a default": ({ type, defaults }) => type.kind === "transformed" && defaults.length > 0,
  "null over two defaults": ({ edits, defaults }) => defaults.length > 1 && edits.some(({ form }) => form === "null"),
  "a default in or of a union": ({ type, defaults, isInUnion }) => (isInUnion || isUnion(type)) && defaults.length > 0,
};

const membersOf = (type) =>
  (type.members ?? [type.inner, type.structure].filter(Boolean)).flatMap(membersOf).concat(type);

function childrenOf(place) {
  const { type, edits, defaults } = place;
  const names = new Set(
    [...edits.map(({ keys }) => keys), ...defaults].flatMap((each) =>
      typeof each === "object" ? Object.keys(each ?? {}) : [],
    ),
  );
  return membersOf(type)
    .flatMap(
      (member) => member.properties ?? (member.item ? [...names].map((name) => ({ name, type: member.item })) : []),
    )
    .map(({ name, type: inner, fallback }) => ({
      type: inner,
      edits: edits.flatMap((edit) =>
        edit.keys?.[name] ? { ...edit.keys[name], isInText: edit.isInText || !!edit.text } : [],
      ),
      defaults: [fallback, ...defaults.map((each) => (typeof each === "object" ? each?.[name] : undefined))].filter(
        (each) => each !== undefined,
      ),
      isInRecord: place.isInRecord || type.kind === "record",
      isInUnion: place.isInUnion || isUnion(type),
      name,
    }));
}

const kindsUnder = (place) => [
  ...Object.keys(CORRECTIONS).filter((kind) => CORRECTIONS[kind](place)),
  ...childrenOf(place).flatMap(kindsUnder),
];

/** The corrections that bear on the top-level settings in which two outcomes differ. */
export function correctionsIn(type, layers, before, after) {
  const differs = ({ name }) =>
    !before.value || !after.value || !isDeepStrictEqual(before.value[name], after.value[name]);
  return childrenOf({ type, edits: layers, defaults: [] }).filter(differs).flatMap(kindsUnder);
}
