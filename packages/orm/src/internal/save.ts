/** Writes that insert or update, as the value and the table decide. */
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import type { Failure } from "../OrmError.ts"
import { uniqueSets } from "./catalog.ts"
import { toDrafts } from "./draft.ts"
import { attempt, invalidQuery } from "./fail.ts"
import { toFields, toFieldsList } from "./input.ts"
import { insertDraft, insertFields, insertMany } from "./insert.ts"
import { addressOf, type Fields } from "./key.ts"
import type { FieldNames } from "./link.ts"
import { isInput } from "./model.ts"
import type { AnyFiber } from "./operation.ts"
import { Peers, type Row, withRoom } from "./row.ts"
import type { Store } from "./store.ts"
import { targetOf } from "./target.ts"
import { updateDiffering } from "./update.ts"
import { atomically, inTransaction, now, writing } from "./write.ts"

const isNew = ({ key }: Store, fields: Fields) =>
  key.length === 0 || key.some(({ field }) => fields[field.name] === undefined)

/** The version and the timestamps in a whole value say what it was, and are not changes. */
const inputOf = ({ model }: Store, fields: Fields): Fields =>
  Object.fromEntries(model.fields.filter(isInput).map(({ name }) => [name, fields[name]]))

const isUniqueViolation = (error: Failure) => error._tag === "OrmError" && error.reason._tag === "UniqueViolation"

/** Run it in a transaction. */
const saveKeyed = (store: Store, fiber: AnyFiber, fields: Fields, index?: number): Effect.Effect<Row, Failure> =>
  attempt(() => {
    const target = targetOf(store, { ...fields })
    const updateOr = (gone?: () => Effect.Effect<Row, Failure>) =>
      updateDiffering(store, fiber, { target, fields: inputOf(store, fields), index }, gone)
    // A generated key or a version shows that the row once existed, and a save must not bring back a deleted row.
    if (target.version !== undefined || !store.model.key.every(isInput)) return updateOr()
    // No lock holds a row that is not there, so another writer may insert it first.
    return updateOr(() =>
      Effect.catchIf(insertFields(store, fiber, fields, index), isUniqueViolation, (error) =>
        updateOr(() => Effect.fail(error))
      )
    )
  })

export const save = (store: Store, value: unknown) =>
  writing(store, (fiber) => {
    const fields = toFields(store, value)
    return isNew(store, fields)
      ? insertFields(store, fiber, fields)
      : inTransaction(store, saveKeyed(store, fiber, fields))
  })

/** Copies of `rows` that are each other's peers. */
const regroup = (store: Store, rows: ReadonlyArray<Row>) => {
  let peers = new Peers(store)
  const valuesOf = (row: Row) => store.model.fields.map(({ name }) => row[name])
  return rows.map((row) => store.fromValues(valuesOf(row), (peers = withRoom(peers))))
}

const saveEach = Effect.fnUntraced(function* (store: Store, fiber: AnyFiber, all: ReadonlyArray<Fields>) {
  const rows: Array<Row> = []
  while (rows.length < all.length) {
    const start = rows.length
    let end = start
    while (end < all.length && isNew(store, all[end]!)) end++
    if (end === start) rows.push(yield* saveKeyed(store, fiber, all[start]!, start))
    else for (const row of yield* insertMany(store, fiber, all.slice(start, end), start)) rows.push(row)
  }
  return regroup(store, rows)
})

export const saveAll = (store: Store, values: Iterable<unknown>) =>
  writing(store, (fiber) => {
    const all = toFieldsList(store, values)
    return all.length === 0 ? Effect.succeed([]) : atomically(store, saveEach(store, fiber, all))
  })

/** Looks first, so that only changed fields are checked. The unique index settles a race between two inserts. */
export const upsert = (store: Store, value: unknown, on: FieldNames | undefined) =>
  writing(store, (fiber) => {
    const fields = toFields(store, value)
    const columns = on === undefined ? store.key : Arr.ensure(on).map((name) => store.column(name))
    if (columns.length === 0) invalidQuery(store, "upsert needs a key, or unique fields in the option `on`.")
    if (on === undefined && isNew(store, fields)) return insertFields(store, fiber, fields)
    const isGuard = (set: ReadonlyArray<string>) =>
      set.length === columns.length && columns.every(({ name }) => set.includes(name))
    if (!uniqueSets(store.live).some(isGuard)) {
      const names = columns.map(({ field }) => field.name).join(" and ")
      invalidQuery(store, `upsert needs a unique index on exactly ${names}, over all rows. Add one, or use save.`)
    }
    const address = addressOf(
      store,
      columns,
      columns.map(({ field }) => fields[field.name])
    )
    const target = targetOf(store, { ...fields }, address)
    const onConflict = ` ON CONFLICT (${columns.map(({ quoted }) => quoted).join(", ")}) DO NOTHING`
    const change = { target, fields: inputOf(store, fields) }
    const insertOrUpdate = () =>
      toDrafts(store, [fields], now(fiber)).pipe(
        Effect.flatMap(([draft]) => insertDraft(store, fiber, draft!, onConflict)),
        Effect.flatMap((row) => (row === undefined ? updateDiffering(store, fiber, change) : Effect.succeed(row)))
      )
    return inTransaction(store, updateDiffering(store, fiber, change, insertOrUpdate))
  })
