/**
 * New codes or shares, on their way to the screen that shows them. Any code may carry them, but the linter allows
 * `reveal` only in the files that .oxlintrc.json names. They appear in no JSON and no copy of the object.
 */
export class Concealed {
  #texts: string[];

  constructor(texts: string[]) {
    this.#texts = texts;
  }

  reveal(): string[] {
    return this.#texts;
  }

  /** The list is emptied in place, because React keeps earlier props and state that point to it. */
  forget(): void {
    this.#texts.length = 0;
  }
}
