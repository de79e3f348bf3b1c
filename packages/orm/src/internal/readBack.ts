import type { Value } from "@baracus/database/Engine"
import { anyTable, type ChangeKind } from "./catalog.ts"
import type { Raw } from "./hydrate.ts"
import { keyPosition, keysJoin } from "./join.ts"
import { Query } from "./query.ts"
import type { Store } from "./store.ts"
import type { FollowUp } from "./write.ts"

export const rewritesOwnRows = ({ source, table }: Store, kind: ChangeKind) =>
  source.catalog.ripple(table, kind).some((each) => each === table || each === anyTable)

/**
 * RETURNING does not show what a trigger writes to the row afterwards. Given rows that start with all of the store's
 * columns, this gives them as they are now.
 */
const readAgain = (store: Store, raws: ReadonlyArray<Raw>): FollowUp | undefined => {
  const { columns, key } = store
  if (!rewritesOwnRows(store, "Insert") || !store.keyIsUnique || raws.length === 0) return undefined
  const query = new Query(store)
  // A key that is not of its column's type matches no row, and the row is then refused when it is decoded.
  const keys = raws.map((raw) => key.map(({ index, stored }) => stored(raw[index]) as Value))
  const text = `SELECT ${store.selection}, ${keyPosition} FROM ${store.quoted}${keysJoin(query, key, keys)}`
  const toRaws = (stored: ReadonlyArray<Raw>) => {
    const byPosition = new Map(stored.map((raw) => [Number(raw[columns.length]), raw.slice(0, columns.length)]))
    return raws.map((raw, i): Raw => byPosition.get(i)?.concat(raw.slice(columns.length)) ?? raw)
  }
  return { text, params: query.params, toRaws }
}

/** The `complete` of a write that returns whole rows if its table has a trigger. */
export const readBack = (store: Store) =>
  store.triggered ? (raws: ReadonlyArray<Raw>) => readAgain(store, raws) : undefined
