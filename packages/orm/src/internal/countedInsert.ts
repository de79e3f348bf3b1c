/** Learns what an insert wrote without RETURNING, which takes nearly as long as the insert itself. */
import type { Raw } from "./hydrate.ts"
import { rewritesOwnRows } from "./readBack.ts"
import type { Bound, Store } from "./store.ts"
import type { FollowUp } from "./write.ts"

const isGeneratedKey = ({ codec, live }: Bound) => codec.type === "integer" && live?.generated === "identity"

const toRaws: FollowUp["toRaws"] = ([answer]) => {
  const [count, last] = [Number(answer![0]), answer![1]]
  const raws: Array<Raw> = []
  for (let i = 1; i <= count; i++)
    raws.push([typeof last === "bigint" ? last - BigInt(count - i) : Number(last) - (count - i)])
  return raws
}

/**
 * Gives the rows that `RETURNING filled` would have given, if it is run right after the insert, in a transaction that
 * nothing else uses. Undefined where that cannot be told.
 */
export const countedInsert = (store: Store, filled: ReadonlyArray<Bound>): FollowUp | undefined => {
  const { writtenCount } = store.dialect
  if (writtenCount === undefined || store.triggered) return undefined
  // ON CONFLICT REPLACE deletes rows too, and what follows from that may add others.
  if (rewritesOwnRows(store, "Missed")) return undefined
  if (!filled.every(isGeneratedKey)) return undefined
  const [key] = filled
  const text = store.statements.text(
    ["counted", filled],
    () => `SELECT ${writtenCount}${key ? `, max(${key.sql}) FROM ${store.quoted}` : ""}`
  )
  return { text, params: [], toRaws }
}
