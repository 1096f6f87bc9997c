/** A value, and whether it is a number or boolean with no quotes. */
export interface Content {
  readonly value: string;
  readonly bare: boolean;
}

/** One value's place in a document's text. */
export interface Scalar {
  readonly key: string;
  readonly start: number;
  readonly end: number;
  readonly bare: boolean;
  /** The text to put in its place, in the same style if that can hold the content. */
  write(content: Content): string;
}
