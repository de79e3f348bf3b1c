/** The notices of writes whose rows are known. */
import type { ChangeKind } from "./catalog.ts"
import type { Raw } from "./hydrate.ts"
import { toText } from "./kinds.ts"
import type { Notice } from "./notice.ts"
import type { Row } from "./row.ts"
import { selectList, type Store } from "./store.ts"

export const returningKey = (store: Store) => ` RETURNING ${selectList(store.key) || "1"}`

/** The notice of the rows that `returningKey` gave. */
export const keysNotice = ({ key, keyColumns, table }: Store, kind: ChangeKind, raws: ReadonlyArray<Raw>): Notice => {
  const keys = () => raws.map((raw) => key.map(({ stored }, i) => toText(stored(raw[i]))))
  return { table, kind, count: raws.length, keyColumns, keys }
}

/** A transaction holds one for each write until it commits, so it is one small object. */
export class EntitiesNotice implements Notice {
  readonly #store: Store
  readonly kind: ChangeKind
  readonly entities: ReadonlyArray<Row>

  constructor(store: Store, kind: ChangeKind, entities: ReadonlyArray<Row>) {
    this.#store = store
    this.kind = kind
    this.entities = entities
  }

  get table() {
    return this.#store.table
  }

  get count() {
    return this.entities.length
  }

  get keyColumns() {
    return this.#store.keyColumns
  }

  keys() {
    return this.entities.map((row) => this.#store.key.map(({ field }) => toText(field.encode(row[field.name]))))
  }
}
