import { tempDir } from "@confstack/testing";
import { describe, expect, test } from "vitest";
import { breakingChanges } from "../guard/api-changes.js";
import { readReports } from "../guard/api-model.js";
import { judge, parseExcuses } from "../guard/excuses.js";
import { commandsIn, flagsIn } from "../guard/flags.js";
import { distinctTestFiles } from "../guard/repeats.js";

const report = (code) => `\`\`\`ts\n${code}\n\`\`\``;
const other = report("export interface Base { a?: string }");
const changes = (before, after) =>
  breakingChanges(readReports({ x: report(before), other }), readReports({ x: report(after), other }), "x");

describe("API reports", () => {
  test.each([
    ["export function f(): void;", "export function g(): void;", "f is gone"],
    ["export function f(): void;", "function f(): void;", "f is gone"],
    ["type A_2 = 1; export { A_2 as A }", "type A_2 = 1;", "A is gone"],
    ["export function f(a: string): void;", "export function f(): void;", "f(a) is gone"],
    ["export function f(a?: string): void;", "export function f(a: string): void;", "f(a) is now required"],
    ["export function f(): void;", "export function f(a: string): void;", "f(a) is new and required"],
    ["export function f(a: string | URL): void;", "export function f(a: string): void;", "f(a) no longer allows URL"],
    ["export function f(a: readonly string[]): void;", "export function f(a: string[]): void;", "no longer allows"],
    ["export function f(a: { b?: 1; c?: 1 }): void;", "export function f(a: { b?: 1 }): void;", "no longer allows"],
    ["export function f(a: (b: 1) => void): void;", "export function f(a: () => void): void;", "no longer allows"],
    ["export function f(): string;", "export function f(): string | undefined;", "may now be undefined"],
    ["export function f(): Promise<1>;", "export function f(): Promise<1 | 2>;", "may now be Promise<1 | 2>"],
    ["export function f(a: 1): 1; export function f(a: 2): 2;", "export function f(a: 1): 1;", "no longer allows 2"],
    ["export function f<T>(a: T): T;", "export function f<T extends object>(a: T): T;", "is now constrained"],
    ["export const f: (a: 1 | 2) => void;", "export const f: (a: 1) => void;", "f(a) no longer allows 2"],
    ["export interface A { a: 1; b(): void }", "export interface A { a: 1 }", "A.b is gone"],
    ["export interface A { a: 1 }", "export interface A { a?: 1 }", "A.a may now be absent"],
    ["export interface A { a: 1 }", "export interface A { readonly a: 1 }", "A.a is now read-only"],
    ["export interface A extends Disposable {}", "export interface A {}", "A no longer extends Disposable"],
    ["export interface AOptions { a?: 1 }", "export interface AOptions { a?: 1; b: 1 }", "b is new and required"],
    ['export interface AOptions { a?: "x" | "y" }', 'export interface AOptions { a?: "x" }', 'no longer allows "y"'],
    ["export type A = string | null;", "export type A = string;", "A no longer allows null"],
    ["type A = 1 | 2; export function f(a: A): void;", "type A = 1; export function f(a: A): void;", "allows 2"],
    ["type A = 1 | 2; export function f(a: A): void;", "type B = 1; export function f(a: B): void;", "allows 2"],
    ["export class A { constructor(a?: 1); }", "export class A { constructor(a: 1); }", "is now required"],
    ["export class A { static a(): void; }", "export class A { a(): void; }", "A.static a is gone"],
    [
      'interface B { a?: 1; b?: 1 } export interface A extends Omit<B, "a"> {}',
      'interface B { a?: 1; b?: 1 } export interface A extends Omit<B, "a" | "b"> {}',
      "A.b is gone",
    ],
    [
      "type B<T> = T | 1; export function f(a: B<2>): void;",
      "type C<T> = T | 1; export function f(a: C<3>): void;",
      "no longer allows 2",
    ],
    ["export class A {}", "export interface A {}", "A is no longer a class"],
  ])("%s to %s is a break", (before, after, message) => {
    expect(changes(before, after)).toContainEqual(expect.stringContaining(message));
  });

  test.each([
    ["export function f(a: string): void;", "export function f(b: string | URL, c?: 1): void; export const g: 1;"],
    ["export function f(): string | undefined;", "export function f(): string;"],
    ["export function f(a: (b: 1) => void): void;", "export function f(a: (b: 1, c: 2) => void): void;"],
    ["export function f(a?: { a?: 1 }): void;", "export function f(a?: B): void; export interface B { a?: 1; b?: 1 }"],
    [
      "interface A { a?: 1 } export function f(a?: A): void;",
      "interface A { a?: 1 } export function f(a?: A & { b?: 1 }): void;",
    ],
    ["export interface A { a: 1 }", "export interface A { a: 1; b: 2 }"],
    [
      'interface B { a?: 1 } export interface A extends Omit<B, "a"> {}',
      'interface B { a?: 1; b?: 1 } export interface A extends Omit<B, "a" | "b"> {}',
    ],
    [
      "type B<T> = (a: T) => 1; export function f(a: B<2[]>): void;",
      "type C<T> = (a: T[], b: 1) => 1; export function f(a: C<2>): void;",
    ],
    [
      "export interface A { a?: string }",
      "import { Base } from '@confstack/other'; export interface A extends Base {}",
    ],
    ["export function f(a: 1 | 2): void;", "type B = () => 1 | 2; export function f(a: ReturnType<B>): void;"],
    ["export type A = 1 | readonly A[];", "export type A = 1 | 2 | readonly A[];"],
    ["export type Step = (a: 1) => void;", "export type Step = (a: 1, b: 2) => void;"],
  ])("%s to %s is none", (before, after) => {
    expect(changes(before, after)).toEqual([]);
  });
});

describe("excuses", () => {
  const outcomes = [
    { folder: "packages/x", test: "test/a.test.ts > good", state: "passed" },
    { folder: "packages/x", test: "test/a.test.ts > a::b > bad", state: "failed", error: "expected 1" },
  ];
  const EXCUSE = "test/a.test.ts > a::b > bad :: it gave 1 for 2\n";
  const problems = (text, folder = "packages/x") =>
    judge(outcomes, parseExcuses(text, folder, "x.txt")).map(({ message }) => message.split("\n")[0]);

  test("a failure needs one, in its own folder's file", () => {
    expect(problems(EXCUSE)).toEqual([]);
    expect(problems("")).toEqual(["packages/x: test/a.test.ts > a::b > bad"]);
    expect(problems(EXCUSE, "packages/y")).toContain("packages/x: test/a.test.ts > a::b > bad");
  });

  test("one of a newer release counts, and need not apply", () => {
    const later = parseExcuses(`${EXCUSE}test/new.test.ts > only there :: why`, "packages/x", "x.txt");
    expect(judge(outcomes, [], later)).toEqual([]);
  });

  test.each(["", " ::", " ::  "])("one that ends in %j has no reason", (ending) => {
    expect(problems(`test/a.test.ts > a::b > bad${ending}`)).toEqual(['x.txt:1 gives no reason after " :: "']);
  });

  test("one for a test that passes, or for no test, is refused", () => {
    expect(problems(`${EXCUSE}test/a.test.ts > good :: why\ntest/a.test.ts :: why`)).toEqual([
      "x.txt:2 excuses nothing: the test does not fail",
      "x.txt:3 excuses nothing: the release has no such test",
    ]);
  });
});

describe("a released test file runs unless another tree has it in the same form", () => {
  const [A, B, HELPERS] = ["a.test.ts", "b.test.ts", "helpers.ts"].map((name) => `packages/x/test/${name}`);
  const released = {
    [A]: 'import { one } from "./helpers.js"; console.log(one());',
    [B]: "console.log(2);",
    [HELPERS]: "export const one = () => 1;",
    "packages/x/test/fixtures/v1.cache": "bytes",
  };

  test.each([
    ["nothing", {}, []],
    ["a comment", { [B]: "// why\nconsole.log(2);" }, []],
    ["a helper that it does not use", { [HELPERS]: "export const one = () => 1; export const two = () => 2;" }, []],
    ["the test", { [B]: "console.log(3);" }, [B]],
    ["a helper that it uses", { [HELPERS]: "export const one = () => 2;" }, [A]],
    ["a helper's name", { [HELPERS]: "export const first = () => 1;" }, [A]],
    ["a fixture", { "packages/x/test/fixtures/v1.cache": "other bytes" }, [A, B]],
  ])("with a change to %s", async (_name, changes, expected) => {
    const today = tempDir({ ...released, ...changes });
    expect(await distinctTestFiles(tempDir(released), "packages/x", [today])).toEqual(expected);
  });

  test("with the folder gone", async () => {
    expect(await distinctTestFiles(tempDir(released), "packages/x", [tempDir()])).toEqual([A, B]);
  });
});

test("commands are read from every list of them in a help", () => {
  const help = "Usage: x\n\nStart here:\n  init  Begin\n\nMore commands:\n  get KEY  Print\n\nExample:\n  x get a\n";
  expect(commandsIn(help)).toEqual(["init", "get"]);
});

test("flags are read from a command's help, with their short forms and choices", () => {
  const help = "Options:\n      --format text|json  Default\n  -d, --dir FOLDER    The folder\n      --all  show all\n";
  expect(flagsIn(help)).toEqual(["--format", "--format text", "--format json", "--dir", "-d for --dir", "--all"]);
});
