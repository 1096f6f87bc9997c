/** A number or boolean with the text that its source wrote, such as `1.10`, which a real number would lose. */
export class TypedText {
  constructor(
    readonly text: string,
    readonly type: "number" | "boolean",
  ) {}
}
