import * as Equal from "effect/Equal"
import { format } from "effect/Formatter"
import * as Hash from "effect/Hash"
import type * as Schema from "effect/Schema"
import type { Slot } from "./follow.ts"
import type { Link } from "./link.ts"
import type { Model } from "./model.ts"
import type { Store } from "./store.ts"

/** The most rows that load a relation together, and that one row keeps alive. */
export const windowSize = 500

/** Rows that were loaded together, and the relations that they remember. */
export class Peers {
  /** Absent for a hand-made entity. */
  readonly store: Store | undefined
  rows: Array<Row> = []
  slots: Array<Slot> | undefined = undefined
  presets: ReadonlyArray<readonly [Link, unknown]> | undefined = undefined
  /** These rows replace stale ones, whose relations may have been loaded eagerly. */
  replacement = false

  constructor(store: Store | undefined) {
    this.store = store
  }

  add(row: Row): void {
    // Many rows come alone, and the first push would make room for 17.
    if (this.rows.length === 0) this.rows = [row]
    else this.rows.push(row)
  }
}

/** An entity class, with its types erased. */
export interface RowClass {
  new (from: Peers | object, options?: Schema.MakeOptions): Row
  readonly prototype: Row
  readonly "~model": Model
  readonly "~struct": Schema.Top
}

/** The base of all entities. Private fields keep a row's source out of JSON, spreads and equality. */
export class Row implements Equal.Equal {
  [field: string]: unknown
  readonly #peers: Peers | undefined
  readonly #index: number

  /** Given Peers, it makes an empty row that a mapper fills in and adds to them. */
  constructor(from: Peers | object, options?: Schema.MakeOptions) {
    const loaded = from instanceof Peers
    this.#peers = loaded ? from : undefined
    this.#index = loaded ? from.rows.length : 0
    if (!loaded) Object.assign(this, classOf(this)["~struct"].make(from, options))
  }

  static peersOf(row: Row) {
    return row.#peers
  }

  static indexOf(row: Row) {
    return row.#index
  }

  /** Structural equality would run the getters, and so compare relations too. */
  [Equal.symbol](that: Equal.Equal) {
    const { fields } = classOf(this)["~model"]
    return (
      that instanceof Row &&
      classOf(that) === classOf(this) &&
      fields.every(({ name }) => Equal.equals(this[name], that[name]))
    )
  }

  [Hash.symbol]() {
    return Hash.array(classOf(this)["~model"].fields.map(({ name }) => this[name]))
  }

  toString() {
    return `${this.constructor.name}(${format(Object.fromEntries(Object.entries(this)))})`
  }
}

/** The one place where a user's entity class loses its types. */
export const erase = (entity: object) => entity as RowClass

export const classOf = (row: object) => erase(row.constructor)

/** The Peers that the next row joins. */
export const withRoom = (peers: Peers) => (peers.rows.length < windowSize ? peers : new Peers(peers.store))
