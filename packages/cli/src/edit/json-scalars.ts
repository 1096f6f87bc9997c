import type { Scalar } from "./scalar.js";

export async function jsonScalars(): Promise<(text: string) => Scalar[]> {
  const { visit } = await import("jsonc-parser");
  const write: Scalar["write"] = ({ value, bare }) => (bare ? value : JSON.stringify(value));
  return (text) => {
    const scalars: Scalar[] = [];
    visit(
      text,
      {
        onLiteralValue(value, start, length, _line, _column, path) {
          scalars.push({ key: path().join(":"), start, end: start + length, bare: typeof value !== "string", write });
        },
      },
      { allowTrailingComma: true },
    );
    return scalars;
  };
}
