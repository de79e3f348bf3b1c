import * as Effect from "effect/Effect"
import { SqlError, UnknownError } from "effect/sql/SqlError"
import type { Failure } from "../OrmError.ts"
import { type Draft, toDrafts } from "./draft.ts"
import { attempt } from "./fail.ts"
import { toFields, toFieldsList } from "./input.ts"
import { firstBatch, insertion, maxRowsPerStatement, shapeFor } from "./insertion.ts"
import { type Fields, matching } from "./key.ts"
import type { AnyFiber } from "./operation.ts"
import type { Row } from "./row.ts"
import type { Store } from "./store.ts"
import { atomically, execute, executeAtOnce, now, writing } from "./write.ts"

const ignored = (store: Store) => {
  const message = `A trigger or an ON CONFLICT IGNORE clause of "${store.table}" skipped a row, so it was not saved.`
  return new SqlError({ reason: new UnknownError({ cause: undefined, message }) })
}

/** Below this, a query after the insert costs more than the RETURNING that it saves. */
const minCountedRows = 32

/**
 * Inserts runs of values of one shape together, and so belongs in a transaction. `first` is the position of the first
 * value in the bulk write, and `ready` has the drafts of the first values, if they are made already.
 */
export const insertMany = Effect.fnUntraced(function* (
  store: Store,
  fiber: AnyFiber,
  all: ReadonlyArray<Fields>,
  first: number,
  ready: ReadonlyArray<Draft> = []
) {
  const rows: Array<Row> = []
  const time = now(fiber)
  let drafts = ready
  while (rows.length < all.length) {
    if (drafts.length === 0) {
      const next = all.slice(rows.length, rows.length + maxRowsPerStatement)
      drafts = yield* toDrafts(store, next, time, first + rows.length)
    }
    const shape = shapeFor(store, drafts[0]!)
    const batch = firstBatch(shape, drafts)
    const options = { mayCount: batch.length >= minCountedRows, after: rows.at(-1) }
    const inserted = yield* execute(store, insertion(store, shape, batch, options))
    if (inserted.length === 0) return yield* ignored(store)
    rows.push(...inserted)
    drafts = drafts.slice(batch.length)
  }
  return rows
})

/** For drafts that fit into one statement. */
const insertAtOnce = (store: Store, fiber: AnyFiber, drafts: ReadonlyArray<Draft>, onConflict?: string) =>
  executeAtOnce(store, fiber, () => {
    const shape = shapeFor(store, drafts[0]!)
    const fits = firstBatch(shape, drafts).length === drafts.length
    return fits ? insertion(store, shape, drafts, { mayCount: true, onConflict }) : undefined
  })

/** Deletes a new row whose generated key does not fit its field, which spares all other inserts a savepoint. */
const takeBack = (store: Store, error: Failure) => {
  if (error._tag !== "OrmError" || error.reason._tag !== "UndecodableRow") return Effect.void
  const text = `DELETE FROM ${store.quoted} WHERE ${matching(store, store.key)}`
  return Effect.asVoid(store.source.engine.client.values(text, Object.values(error.reason.key)))
}

const insertOne = (store: Store, draft: Draft, onConflict: string | undefined) => {
  const shape = shapeFor(store, draft)
  const insert = execute(store, insertion(store, shape, [draft], { mayCount: false, onConflict }))
  // What the database fills in may not fit its field, and then the row must not stay.
  if (shape.filled === 0) return insert
  return shape.filled === 1 &&
    store.keyIsUnique &&
    store.key.length === 1 &&
    shape.returned[shape.identity] === store.key[0]
    ? Effect.tapError(insert, (error) => takeBack(store, error))
    : atomically(store, insert)
}

/** For the running fiber, to be run at once. Undefined if the database skipped the row, as `onConflict` asks it to. */
export const insertDraft = (store: Store, fiber: AnyFiber, draft: Draft, onConflict?: string) =>
  Effect.mapEager(
    attempt(() => insertAtOnce(store, fiber, [draft], onConflict) ?? insertOne(store, draft, onConflict)),
    (rows) => rows[0]
  )

export const insertFields = (
  store: Store,
  fiber: AnyFiber,
  fields: Fields,
  index?: number
): Effect.Effect<Row, Failure> =>
  Effect.flatMap(toDrafts(store, [fields], now(fiber), index), (drafts) =>
    Effect.flatMapEager(insertDraft(store, fiber, drafts[0]!), (row) =>
      row === undefined ? Effect.fail(ignored(store)) : Effect.succeed(row)
    )
  )

export const insert = (store: Store, value: unknown) =>
  writing(store, (fiber) => insertFields(store, fiber, toFields(store, value)))

export const insertAll = (store: Store, values: Iterable<unknown>) =>
  writing(store, (fiber) => {
    const all = toFieldsList(store, values)
    if (all.length === 0) return Effect.succeed([])
    if (all.length > maxRowsPerStatement) return atomically(store, insertMany(store, fiber, all, 0))
    return Effect.flatMap(toDrafts(store, all, now(fiber), 0), (drafts) =>
      attempt(() => insertAtOnce(store, fiber, drafts) ?? atomically(store, insertMany(store, fiber, all, 0, drafts)))
    )
  })
