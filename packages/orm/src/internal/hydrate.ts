import { identity } from "effect/Function"
import { UndecodableRow } from "../OrmError.ts"
import { error } from "./fail.ts"
import { orRefusal, Refusal } from "./parser.ts"
import { Peers, type Row, withRoom } from "./row.ts"
import type { Store, Term } from "./store.ts"

/** A row as the driver gives it. */
export type Raw = ReadonlyArray<unknown>

/** Finds the first of `terms` that refuses its item. The key is told as far as it is among them. */
const undecodable = (store: Store, terms: ReadonlyArray<Term>, raw: Raw) => {
  const values = terms.map((term, i) => orRefusal(term.read, raw[i]))
  const key = terms.flatMap(({ field }, i) =>
    store.model.key.includes(field) ? [[field.name, values[i] instanceof Refusal ? raw[i] : values[i]] as const] : []
  )
  const refusal = values.find((value) => value instanceof Refusal)!
  return new UndecodableRow({
    table: store.table,
    key: Object.fromEntries(key),
    column: terms[values.indexOf(refusal)]!.field.column,
    issue: refusal.issue
  })
}

const mapRows = <A>(store: Store, raws: ReadonlyArray<Raw>, onMisfit: (reason: UndecodableRow) => A) => {
  const map = store.fromDriver
  let peers = new Peers(store)
  return raws.map((raw): Row | A => {
    try {
      return map(raw, (peers = withRoom(peers)))
    } catch (thrown) {
      if (thrown instanceof Refusal) return onMisfit(undecodable(store, store.columns, raw))
      throw thrown
    }
  })
}

const raise = (reason: UndecodableRow): never => {
  throw error(reason)
}

/** Maps rows to entities, in windows of peers. A row that does not fit gives its reason instead. */
export const hydrateEach = (store: Store, raws: ReadonlyArray<Raw>) => mapRows(store, raws, identity<UndecodableRow>)

/** Maps rows to entities, in windows of peers. Throws at the first row that does not fit. */
export const hydrate = (store: Store, raws: ReadonlyArray<Raw>): Array<Row> => mapRows(store, raws, raise)

/** The value of one of the `terms` that a row holds. Throws if it does not fit. */
export const readTerm = (store: Store, terms: ReadonlyArray<Term>, raw: Raw, i: number): unknown => {
  const value = orRefusal(terms[i]!.read, raw[i])
  if (value instanceof Refusal) throw error(undecodable(store, terms, raw))
  return value
}

/** The first `count` of the `terms` that a row holds, as a plain object. */
export const toRecord = (store: Store, terms: ReadonlyArray<Term>, raw: Raw, count = terms.length) => {
  const record: Record<string, unknown> = {}
  for (let i = 0; i < count; i++) record[terms[i]!.field.name] = readTerm(store, terms, raw, i)
  return record
}
