/** What tells one statement from another: a name first, then flags, counts, texts and lists of columns. */
export type StatementShape = readonly [string, ...Array<string | number | boolean | ReadonlyArray<object>>]

class Branch {
  text: string | undefined = undefined
  readonly #next = new Map<unknown, Branch>()

  to(step: unknown): Branch {
    let branch = this.#next.get(step)
    if (branch === undefined) this.#next.set(step, (branch = new Branch()))
    return branch
  }
}

const maxStatements = 256

/** The texts of statements, each built once. Walking a tree of shapes is quicker than making a key of each. */
export class StatementCache {
  #root = new Branch()
  #size = 0

  text(shape: StatementShape, build: () => string): string {
    if (this.#size >= maxStatements) [this.#root, this.#size] = [new Branch(), 0]
    let branch = this.#root
    for (const part of shape) {
      if (typeof part === "object") for (const column of part) branch = branch.to(column)
      branch = branch.to(typeof part === "object" ? undefined : part)
    }
    if (branch.text === undefined) this.#size++
    return (branch.text ??= build())
  }
}
