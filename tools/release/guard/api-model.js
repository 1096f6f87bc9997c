// Reads API reports as syntax trees. TypeScript 5 is the parser, because 7 has no stable API.
import ts from "typescript5";

/** @typedef {ReturnType<typeof readReports>} Api */

/**
 * @param {ts.Node} node
 * @param {ts.SyntaxKind} kind
 */
export const hasModifier = (node, kind) =>
  ts.canHaveModifiers(node) && Boolean(ts.getModifiers(node)?.some((modifier) => modifier.kind === kind));

/** @type {(library: string, code: string) => ts.SourceFile} */
const parse = (library, code) => ts.createSourceFile(library, code, ts.ScriptTarget.Latest, true, ts.ScriptKind.TS);

/** @type {(statement: ts.Statement) => ts.NamedDeclaration[]} */
function declarationsIn(statement) {
  if (ts.isVariableStatement(statement)) return [...statement.declarationList.declarations];
  const isDeclaration =
    ts.isFunctionDeclaration(statement) ||
    ts.isClassDeclaration(statement) ||
    ts.isInterfaceDeclaration(statement) ||
    ts.isTypeAliasDeclaration(statement);
  return isDeclaration ? [statement] : [];
}

/**
 * A type with arguments in place of some type parameters. One that has no argument takes its default.
 * @param {ts.TypeNode} type
 * @param {readonly ts.TypeParameterDeclaration[] | undefined} parameters
 * @param {readonly ts.TypeNode[]} [typeArguments]
 */
export function instantiate(type, parameters, typeArguments) {
  if (!parameters?.length) return type;
  const text = type.getText().replace(/\w+/g, (word) => {
    const index = parameters.findIndex(({ name }) => name.text === word);
    return (typeArguments?.[index] ?? parameters[index]?.default)?.getText() ?? word;
  });
  const file = parse(type.getSourceFile().fileName, `type Instance = ${text}`);
  return /** @type {ts.TypeAliasDeclaration} */ (file.statements[0]).type;
}

/**
 * Whether a type that works through a list, as `List extends [infer First, ...infer Rest]` does, is given none.
 * @param {ts.ConditionalTypeNode} type
 */
const isAtEndOfList = ({ checkType, extendsType }) =>
  checkType.getText() === "[]" && /^(readonly )?\[\s*infer /.test(extendsType.getText());

/** @param {Record<string, string>} reports The text of each package's report, by the name of its folder. */
export function readReports(reports) {
  const files = new Map(
    Object.entries(reports).map(([name, text]) => {
      const code = /^```ts\r?\n([\s\S]*)^```/m.exec(text)?.[1];
      if (!code) throw new Error(`The API report of ${name} has no code.`);
      return [name, parse(name, code)];
    }),
  );

  /**
   * A package's exports, each with the name that it has inside the report.
   * @param {string} library
   */
  function exportsOf(library) {
    /** @type {Map<string, string>} */
    const names = new Map();
    for (const statement of files.get(library)?.statements ?? []) {
      if (ts.isExportDeclaration(statement) && statement.exportClause && ts.isNamedExports(statement.exportClause)) {
        for (const { name, propertyName = name } of statement.exportClause.elements) {
          names.set(name.text, propertyName.text);
        }
      } else if (hasModifier(statement, ts.SyntaxKind.ExportKeyword)) {
        for (const { name } of declarationsIn(statement)) if (name) names.set(name.getText(), name.getText());
      }
    }
    return names;
  }

  /**
   * What a name in a package's report stands for, even if another of our packages declares it.
   * @param {string} library
   * @param {string} name
   * @returns {ts.NamedDeclaration[]}
   */
  function lookUp(library, name) {
    return (files.get(library)?.statements ?? []).flatMap((statement) => {
      if (!ts.isImportDeclaration(statement)) {
        return declarationsIn(statement).filter((declaration) => declaration.name?.getText() === name);
      }
      const bindings = statement.importClause?.namedBindings;
      const imported =
        bindings && ts.isNamedImports(bindings) && bindings.elements.find((item) => item.name.text === name);
      const from = /@confstack\/([\w-]+)/.exec(statement.moduleSpecifier.getText())?.[1];
      const local = imported && from && exportsOf(from).get((imported.propertyName ?? imported.name).text);
      return local ? lookUp(from, local) : [];
    });
  }

  /** @param {ts.Node} type */
  function declarationOf(type) {
    const name = ts.isTypeReferenceNode(type)
      ? type.typeName
      : ts.isExpressionWithTypeArguments(type) && type.expression;
    return name ? lookUp(type.getSourceFile().fileName, name.getText()).at(0) : undefined;
  }

  /**
   * The members of an object type by name, inherited ones included. Overloads share a name.
   * @param {ts.Node} node
   * @returns {Map<string, (ts.TypeElement | ts.ClassElement)[]> | undefined}
   */
  function membersOf(node) {
    const declaration = declarationOf(node);
    if (declaration) return membersOf(declaration);
    const [, filter] = /^(Omit|Pick)</.exec(node.getText()) ?? [];
    if (filter) {
      const [base, keys] = /** @type {ts.NodeWithTypeArguments} */ (node).typeArguments ?? [];
      const names = alternativesOf(keys).map((key) => key.getText().slice(1, -1));
      const members = membersOf(base);
      return members && new Map([...members].filter(([name]) => names.includes(name) === (filter === "Pick")));
    }
    if (ts.isTypeAliasDeclaration(node)) return membersOf(node.type);
    const inherit = (/** @type {readonly ts.Node[]} */ bases) =>
      new Map(bases.flatMap((base) => [...(membersOf(base) ?? [])]));
    if (ts.isIntersectionTypeNode(node)) return inherit(node.types);
    if (!ts.isInterfaceDeclaration(node) && !ts.isClassDeclaration(node) && !ts.isTypeLiteralNode(node))
      return undefined;

    /** @type {Map<string, (ts.TypeElement | ts.ClassElement)[]>} */
    const own = new Map();
    for (const member of node.members) {
      const prefix = hasModifier(member, ts.SyntaxKind.StaticKeyword) ? "static " : "";
      const name = prefix + (member.name?.getText() ?? ts.SyntaxKind[member.kind]);
      own.set(name, [...(own.get(name) ?? []), member]);
    }
    return new Map([...inherit(basesOf(node)), ...own]);
  }

  /**
   * The alternatives of a union, with aliases opened. Any other type is its own one alternative.
   * @param {ts.TypeNode} type
   * @returns {ts.TypeNode[]}
   */
  function alternativesOf(type) {
    if (ts.isParenthesizedTypeNode(type)) return alternativesOf(type.type);
    if (ts.isUnionTypeNode(type)) return type.types.flatMap(alternativesOf);
    if (ts.isTypeReferenceNode(type) && type.typeName.getText() === "ReturnType" && type.typeArguments) {
      const [callable] = alternativesOf(type.typeArguments[0]);
      if (ts.isFunctionTypeNode(callable)) return alternativesOf(callable.type);
    }
    const alias = declarationOf(type);
    if (!alias || !ts.isTypeAliasDeclaration(alias)) return [type];
    const { typeArguments } = /** @type {ts.NodeWithTypeArguments} */ (type);
    const instance = instantiate(alias.type, alias.typeParameters, typeArguments);
    if (!ts.isConditionalTypeNode(instance)) return alternativesOf(instance);
    // Only the compiler could work out other conditional types, so they are compared by name and arguments.
    return isAtEndOfList(instance) ? alternativesOf(instance.falseType) : [type];
  }

  /**
   * All that a package's report declares, with or without an export.
   * @param {string} library
   */
  function namesIn(library) {
    const declarations = (files.get(library)?.statements ?? []).flatMap(declarationsIn);
    return [...new Set(declarations.flatMap(({ name }) => name?.getText() ?? []))];
  }

  return { exportsOf, namesIn, lookUp, declarationOf, membersOf, alternativesOf };
}

/** @param {ts.Node} node */
export const basesOf = (node) =>
  ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node)
    ? (node.heritageClauses ?? []).flatMap((clause) => [...clause.types])
    : [];
