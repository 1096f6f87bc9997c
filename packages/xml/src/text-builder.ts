const PIECES_PER_JOIN = 4096;

/** Joins millions of pieces. An array of them all, or `+=` for each, takes many times the memory of the text. */
export class TextBuilder {
  #joined = "";
  #pieces: string[] = [];

  add(piece: string): void {
    if (!piece || this.#pieces.push(piece) < PIECES_PER_JOIN) return;
    this.#joined = this.toString();
    this.#pieces = [];
  }

  toString(): string {
    return this.#joined + this.#pieces.join("");
  }
}
