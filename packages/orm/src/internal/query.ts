import type { Bind } from "@baracus/database/Engine"
import { isPlain } from "./condition.ts"
import { invalidQuery, show } from "./fail.ts"
import { type AnyFiber, OnRead, readNow } from "./operation.ts"
import { quote, type Store } from "./store.ts"

/** Collects what one statement needs while its text is built. Values only ever enter through `bind`. */
export class Query {
  readonly store: Store
  readonly params: Array<unknown> = []
  readonly tables: Array<string>
  readonly bind: Bind
  conditions = 0
  #aliases = 0

  constructor(store: Store) {
    this.store = store
    this.tables = [store.reads]
    this.bind = (parameter) => store.dialect.placeholder(this.params.push(parameter))
  }

  /** A fresh name for another table that the statement reads. */
  alias(store: Store): string {
    this.tables.push(store.reads)
    return quote(`~${++this.#aliases}`)
  }

  track(fiber: AnyFiber): void {
    fiber.getRef(OnRead)?.(this.store.source, this.tables)
  }

  read(fiber: AnyFiber, text: string) {
    this.track(fiber)
    return readNow(this.store, fiber, text, this.params)
  }
}

/** A misspelt `where`, or a filter in the place of the options, would otherwise read all rows. */
export const checkOptions = (store: Store, options: unknown, known: ReadonlyArray<string>) => {
  if (!isPlain(options)) return invalidQuery(store, `the options must be an object, and they are ${show(options)}.`)
  for (const name in options) {
    if (!known.includes(name)) invalidQuery(store, `there is no option ${show(name)}. Use ${known.join(", ")}.`)
  }
}
