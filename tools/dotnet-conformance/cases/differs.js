/** A case that differs by a row of docs/coming-from-dotnet.md. `ours` is an error code, or keys and values in order. */
export function differs(row, testCase, ours) {
  return {
    ...(testCase.layers ? testCase : { layers: [testCase].flat() }),
    row,
    ours: typeof ours === "string" ? { error: ours } : ours.kept || Array.isArray(ours) ? ours : Object.entries(ours),
  };
}
