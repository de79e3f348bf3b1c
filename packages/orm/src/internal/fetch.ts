/** Loads one relation for several rows in one query. */
import type { Value } from "@baracus/database/Engine"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { DanglingKey, type Failure, MultipleFound, type Reason, UndecodableRow } from "../OrmError.ts"
import { hydrateEach } from "./hydrate.ts"
import { type Join, joinOf } from "./join.ts"
import { fromText, toText } from "./kinds.ts"
import type { TableLink } from "./link.ts"
import type { AnyFiber } from "./operation.ts"
import { Refusal } from "./parser.ts"
import { checkOptions, Query } from "./query.ts"
import { isInteger, relationSql } from "./relationSql.ts"
import { Row } from "./row.ts"
import type { Bound, Store } from "./store.ts"

/** The answer for a row whose relation fails. Its peers are not affected, as they would not be without batching. */
export class Failed {
  readonly reason: Reason
  constructor(reason: Reason) {
    this.reason = reason
  }
}

/** One answer for each row, and the tables that they depend on. */
export interface Batch {
  readonly answers: ReadonlyArray<unknown>
  readonly tables: ReadonlyArray<string>
}

type Key = ReadonlyArray<Value>

/** What the other side's column must hold. Throws a Refusal if it cannot. */
const keyPart = (from: Bound, to: Bound, row: Row): Value | null => {
  const value = from.field.encode(row[from.field.name])
  const { kind } = to.field
  if (value === null || from.field.kind === kind) return value
  return kind.store(kind.load(fromText(kind.type, toText(value))))
}

/** Null if the row has no value, and undefined if no row can match. */
const keyOf = ({ from, to }: Join, row: Row): Key | null | undefined => {
  const key: Array<Value> = []
  try {
    for (let i = 0; i < from.length; i++) {
      const part = keyPart(from[i]!, to[i]!, row)
      if (part === null) return null
      key.push(part)
    }
    return key
  } catch (thrown) {
    if (thrown instanceof Refusal) return undefined
    throw thrown
  }
}

const answerer = (store: Store, { from, target, to }: Join, link: TableLink) => {
  const mayLack = link.kind === "inverse" || link.options?.dangling === "none"
  const optional = mayLack || from.some(({ field }) => field.none !== undefined)
  const describe = (columns: ReadonlyArray<Bound>, row: Row) =>
    Object.fromEntries(columns.map(({ field }, i) => [field.name, row[from[i]!.field.name]]))
  return (row: Row, hasKey: boolean, related: ReadonlyArray<Row | UndecodableRow>): unknown => {
    const bad = related.find((each) => each instanceof UndecodableRow)
    if (bad !== undefined) return new Failed(bad)
    if (link.kind === "many" || link.kind === "through") return related
    if (related.length > 1) return new Failed(new MultipleFound({ table: target.table, where: describe(to, row) }))
    if (related.length === 1) return optional ? Option.some(related[0]) : related[0]
    return mayLack || (optional && !hasKey)
      ? Option.none()
      : new Failed(new DanglingKey({ table: store.table, target: target.table, key: describe(from, row) }))
  }
}

const optionNames = {
  one: ["references", "dangling"],
  inverse: ["references", "where"],
  many: ["references", "where", "orderBy", "limit"],
  through: ["references", "where", "orderBy", "limit"]
}

/** Throws an OrmError if the relation does not fit its entities. */
export const fetch = (
  store: Store,
  fiber: AnyFiber,
  { link, replacement, rows }: { link: TableLink; rows: ReadonlyArray<Row>; replacement: boolean }
): Effect.Effect<Batch, Failure> => {
  checkOptions(store, link.options ?? {}, optionNames[link.kind])
  const join = joinOf(store, link)
  const integer = isInteger(join)
  const groups = new Map<unknown, Array<Row | UndecodableRow>>()
  const keys: Array<Key> = []
  const keyed = rows.map((row) => {
    const key = keyOf(join, row)
    if (key === null || key === undefined) return key
    const id = integer ? key[0] : JSON.stringify(key.map(toText))
    let group = groups.get(id)
    if (group === undefined) {
      groups.set(id, (group = []))
      keys.push(key)
    }
    return group
  })

  const query = new Query(join.target)
  const { ownerAt, text } = relationSql(query, join, link, keys)
  return Effect.mapEager(keys.length === 0 ? Effect.succeed([]) : query.read(fiber, text), (raws) => {
    const byPosition = [...groups.values()]
    hydrateEach(join.target, raws).forEach((related, i) => {
      const owner = Number(raws[i]![ownerAt])
      const group = integer ? groups.get(owner) : byPosition[owner]
      group?.push(related)
      if (replacement && related instanceof Row) Row.peersOf(related)!.replacement = true
    })
    const answer = answerer(store, join, link)
    return { answers: rows.map((row, i) => answer(row, keyed[i] !== null, keyed[i] ?? [])), tables: query.tables }
  })
}
