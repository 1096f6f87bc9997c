// Finds what an API report has lost. It compares syntax, so a type that is rewritten past recognition counts as lost.
import ts from "typescript5";
import { basesOf, hasModifier, instantiate } from "./api-model.js";

/**
 * Which way values of a type travel. What a program passes "in" may widen; what it gets "out" may narrow.
 * A named type can be used either way: it may gain, as results do from release to release, and never lose.
 * @typedef {"in" | "out" | "named"} Direction
 */

/** Programs write objects of these types, so a new required member would break them. */
const WRITTEN_BY_PROGRAMS = /\w(Options|Provider|Source|Store|Contract|Token|Details|Steps?|Format)$/;

const printer = ts.createPrinter({ removeComments: true });

/**
 * The extractor tells clashing names apart by a suffix, which is no part of the API.
 * @param {ts.Node} node
 */
const textOf = (node) =>
  printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/\s+/g, " ")
    .replace(/(?<=\w)_\d\b/g, "");

/** @param {ts.Node} node */
const isOptional = (node) => Boolean("questionToken" in node && node.questionToken);

/** @param {ts.Node} node */
const isReadonly = (node) => hasModifier(node, ts.SyntaxKind.ReadonlyKeyword) || ts.isGetAccessor(node);

/** @param {ts.Node} node */
const typeOf = (node) => /** @type {{ type?: ts.TypeNode }} */ (node).type;

/**
 * A method, a function, or a property whose type is a function.
 * @param {ts.Node} node
 */
function signatureOf(node) {
  if (ts.isFunctionLike(node) && !ts.isAccessor(node)) return node;
  const type = typeOf(node);
  return type && ts.isFunctionTypeNode(type) ? type : undefined;
}

/**
 * A type's name and arguments: `Promise` and `[T]`, or `[]` and `[T]` for `T[]`.
 * @param {ts.TypeNode} type
 * @returns {[string, readonly ts.TypeNode[]] | []}
 */
function genericParts(type) {
  if (ts.isTypeReferenceNode(type)) return [textOf(type.typeName), type.typeArguments ?? []];
  if (ts.isArrayTypeNode(type)) return ["[]", [type.elementType]];
  if (ts.isTypeOperatorNode(type)) return [ts.SyntaxKind[type.operator], [type.type]];
  return [];
}

/**
 * Whether every value of one type is a value of the other, as far as their names show.
 * @param {string} wide
 * @param {string} narrow
 */
const plainlyIncludes = (wide, narrow) =>
  wide === narrow ||
  wide === "unknown" ||
  wide === `readonly ${narrow}` ||
  (wide === "string" && narrow.startsWith('"')) ||
  (wide === "number" && /^-?\d/.test(narrow)) ||
  (wide === "boolean" && /^(true|false)$/.test(narrow));

/**
 * Each way in which today's report of a package could break a program written against the released one.
 * @param {import("./api-model.js").Api} before
 * @param {import("./api-model.js").Api} after
 * @param {string} library
 */
export function breakingChanges(before, after, library) {
  /** Pairs of types that are being compared, so that a recursive type ends. */
  const open = new Set();

  /** @type {(old: ts.TypeNode, now: ts.TypeNode, direction: Direction) => boolean} */
  function standsIn(old, now, direction) {
    const [oldText, newText] = [textOf(old), textOf(now)];
    if (direction === "out" ? plainlyIncludes(oldText, newText) : plainlyIncludes(newText, oldText)) return true;
    if (direction === "out" && oldText === "void") return true;
    if (ts.isFunctionLike(old) && ts.isFunctionLike(now)) {
      return !signatureChanges("", old, now, direction === "out" ? "library" : "program").length;
    }
    const [oldName, oldArguments = []] = genericParts(old);
    const [newName, newArguments = []] = genericParts(now);
    if (oldName && oldName === newName) {
      return oldArguments.every((type, index) => !typeChanges("", type, newArguments[index], direction).length);
    }
    return Boolean(before.membersOf(old) && after.membersOf(now)) && !memberChanges("", old, now, direction).length;
  }

  /** @type {(path: string, old: ts.TypeNode | undefined, now: ts.TypeNode | undefined, direction: Direction) => string[]} */
  function typeChanges(path, old, now, direction) {
    if (!old) return [];
    if (!now) return [`${path} lost its type`];
    const pair = `${textOf(old)} ${direction} ${textOf(now)}`;
    // A named type is compared once, under its own name.
    if (textOf(old) === textOf(now) || open.has(pair)) return [];
    open.add(pair);
    const [olds, nows] = [before.alternativesOf(old), after.alternativesOf(now)];
    const changes =
      direction === "out"
        ? nows
            .filter((type) => !olds.some((earlier) => standsIn(earlier, type, direction)))
            .map((type) => `${path} was ${textOf(old)}, and may now be ${textOf(type)}`)
        : olds
            .filter((type) => !nows.some((later) => standsIn(type, later, direction)))
            .map((type) => `${path} no longer allows ${textOf(type)}`);
    open.delete(pair);
    return changes;
  }

  /**
   * @param {string} path
   * @param {ts.SignatureDeclaration} old
   * @param {ts.SignatureDeclaration} now
   * @param {"library" | "program"} author Who writes the function. The other one calls it.
   */
  function signatureChanges(path, old, now, author) {
    const [toFunction, fromFunction] =
      author === "library" ? /** @type {const} */ (["in", "out"]) : /** @type {const} */ (["out", "in"]);
    const changes = old.parameters.flatMap((parameter, index) => {
      const later = now.parameters[index];
      const where = `${path}(${parameter.name.getText()})`;
      if (!later || (parameter.dotDotDotToken && !later.dotDotDotToken)) return [`${where} is gone`];
      if (author === "library" && isOptional(parameter) && !isOptional(later)) return [`${where} is now required`];
      return typeChanges(where, parameter.type, later.type, toFunction);
    });
    for (const added of now.parameters.slice(old.parameters.length)) {
      if (author === "library" && !isOptional(added) && !added.dotDotDotToken) {
        changes.push(`${path}(${added.name.getText()}) is new and required`);
      }
    }
    // A released call passes nothing that a new type parameter is inferred from, so that keeps its default.
    const result = now.type && instantiate(now.type, now.typeParameters?.slice(old.typeParameters?.length));
    return [
      ...changes,
      ...typeParameterChanges(path, old, now),
      ...typeChanges(`${path}()`, old.type, result, fromFunction),
    ];
  }

  /** @type {(path: string, old: ts.Node, now: ts.Node) => string[]} */
  function typeParameterChanges(path, old, now) {
    const [olds, nows] = [old, now].map((node) => /** @type {ts.SignatureDeclaration} */ (node).typeParameters ?? []);
    const changes = olds.flatMap(({ name, constraint }, index) => {
      const later = nows[index];
      const where = `${path}<${name.text}>`;
      if (!later) return [`${where} is gone`];
      if (!later.constraint) return [];
      return constraint ? typeChanges(where, constraint, later.constraint, "in") : [`${where} is now constrained`];
    });
    // The arguments of a call can supply a function's first type parameters. Nothing supplies a type's.
    const added = olds.length || !ts.isFunctionLike(old) ? nows.slice(olds.length) : [];
    return [
      ...changes,
      ...added.filter((item) => !item.default).map(({ name }) => `${path}<${name.text}> is new and required`),
    ];
  }

  /** @type {(path: string, old: ts.Node, now: ts.Node, direction: Direction) => string[]} */
  function memberChanges(path, old, now, direction) {
    const [olds, nows] = [before.membersOf(old) ?? new Map(), after.membersOf(now) ?? new Map()];
    const changes = [...olds].flatMap(([name, overloads]) => {
      const where = `${path}.${name}`;
      const later = nows.get(name);
      if (!later) return [`${where} is gone`];
      const [first] = overloads;
      if (direction !== "out" && isOptional(first) && !isOptional(later[0])) return [`${where} is now required`];
      if (direction !== "in" && !isOptional(first) && isOptional(later[0])) return [`${where} may now be absent`];
      if (direction !== "in" && !signatureOf(first) && !overloads.every(isReadonly) && later.every(isReadonly)) {
        return [`${where} is now read-only`];
      }
      return overloadChanges(where, overloads, later, direction);
    });
    for (const [name, [member]] of direction === "in" ? nows : []) {
      if (!olds.has(name) && !isOptional(member)) changes.push(`${path}.${name} is new and required`);
    }
    return changes;
  }

  /** @type {(path: string, old: ts.Node, now: ts.Node, direction: Direction) => string[]} */
  function declarationChanges(path, old, now, direction) {
    const [oldSignature, newSignature] = [signatureOf(old), signatureOf(now)];
    if (oldSignature && newSignature) {
      const isCallback = direction === "in" || ts.isTypeAliasDeclaration(old);
      return signatureChanges(path, oldSignature, newSignature, isCallback ? "program" : "library");
    }
    if (!ts.isInterfaceDeclaration(old) && !ts.isClassDeclaration(old)) {
      const isObject = ts.isInterfaceDeclaration(now) && before.membersOf(old);
      return [
        ...typeParameterChanges(path, old, now),
        ...(isObject
          ? memberChanges(path, old, now, direction)
          : typeChanges(path, typeOf(old), typeOf(now), direction)),
      ];
    }
    if (ts.isClassDeclaration(old) && !ts.isClassDeclaration(now)) return [`${path} is no longer a class`];
    // The members of Error or Disposable are in no report, so such a base is checked by its name.
    const lostBases = basesOf(old)
      .filter((base) => ts.isClassDeclaration(old) || !before.membersOf(base))
      .filter((base) => !basesOf(now).map(textOf).includes(textOf(base)))
      .map((base) => `${path} no longer extends ${textOf(base)}`);
    return [...lostBases, ...typeParameterChanges(path, old, now), ...memberChanges(path, old, now, direction)];
  }

  /**
   * Every released overload needs one of today's that stands in for it. The nearest says what is missing.
   * @type {(path: string, olds: ts.Node[], nows: ts.Node[], direction: Direction) => string[]}
   */
  function overloadChanges(path, olds, nows, direction) {
    return olds.flatMap(
      (old) => nows.map((now) => declarationChanges(path, old, now, direction)).sort((a, b) => a.length - b.length)[0],
    );
  }

  const [oldExports, newExports] = [before.exportsOf(library), after.exportsOf(library)];
  const gone = [...oldExports.keys()].filter((name) => !newExports.has(name)).map((name) => `${name} is gone`);
  const changed = before.namesIn(library).flatMap((local) => {
    const name = [...oldExports].find(([, inside]) => inside === local)?.[0] ?? local;
    const [olds, nows] = [before.lookUp(library, local), after.lookUp(library, newExports.get(name) ?? local)];
    // A type without an export may be renamed or dropped. Whatever mentioned it is then compared by its members.
    if (!nows.length) return [];
    const direction = ts.isVariableDeclaration(olds[0]) ? "out" : WRITTEN_BY_PROGRAMS.test(name) ? "in" : "named";
    return overloadChanges(name, olds, nows, direction);
  });
  return [...new Set([...gone, ...changed])];
}
