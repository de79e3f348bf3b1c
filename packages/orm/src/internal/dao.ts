/** Puts a DAO together. Its types are in `Dao`; here every entity is a Row. */
import type * as Engine from "@baracus/database/Engine"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type { Statement } from "effect/sql/Statement"
import * as Stream from "effect/Stream"
import { type Failure, NotFound, TableMismatch } from "../OrmError.ts"
import { aggregate, type Aggregation, count } from "./aggregate.ts"
import { announce } from "./announce.ts"
import { condition } from "./condition.ts"
import { differences } from "./differences.ts"
import { subscribe } from "./events.ts"
import { fail, invalidQuery } from "./fail.ts"
import { insert, insertAll } from "./insert.ts"
import { type Address, keyAddress, multipleFound, notFound, selectAt } from "./key.ts"
import type { FieldNames } from "./link.ts"
import { missed } from "./notice.ts"
import { OnRead, operation, readNow } from "./operation.ts"
import { page } from "./page.ts"
import { checkOptions } from "./query.ts"
import { fromSql } from "./raw.ts"
import { remove } from "./remove.ts"
import type { Row, RowClass } from "./row.ts"
import { save, saveAll, upsert } from "./save.ts"
import { exists, type Find, find, findTolerant, findUnique, select, stream, toEntities } from "./select.ts"
import { acquireSource, refresh } from "./source.ts"
import { type Store, storeOf } from "./store.ts"
import { update } from "./update.ts"
import { removeMany, updateMany } from "./writeWhere.ts"

/** Checks the entity against the live table. */
export const openStore = Effect.fnUntraced(function* (
  engine: Engine.Service,
  Class: RowClass,
  onMismatch: "fail" | "warn"
) {
  const source = yield* acquireSource(engine)
  if (differences(storeOf(source, Class)).length === 0) return storeOf(source, Class)
  yield* refresh(source)
  const store = storeOf(source, Class)
  const mismatch = new TableMismatch({ table: store.table, differences: differences(store) })
  if (mismatch.differences.length > 0)
    yield* onMismatch === "warn" ? Effect.logWarning(mismatch.message) : fail(mismatch)
  return store
})

/** `count()` is about all rows, but `count(undefined)` is an error. */
const optionalFilter = (args: ReadonlyArray<unknown>): Find => (args.length === 0 ? {} : { where: args[0] })

export const makeDao = <D>(store: Store): D => {
  const { model, source, table } = store
  const byKey = selectAt(store, store.key)
  const tables = [store.reads]

  const lookUp = <A, E>(
    key: unknown,
    options: Find | undefined,
    use: (row: Row | undefined, address: Address) => Effect.Effect<A, E>
  ) =>
    operation(store, (fiber) => {
      if (options !== undefined) checkOptions(store, options, ["with"])
      const address = keyAddress(store, key)
      fiber.getRef(OnRead)?.(source, tables)
      return Effect.flatMapEager(readNow(store, fiber, byKey, address.params), (raws): Effect.Effect<A, E | Failure> =>
        raws.length > 1
          ? Effect.fail(multipleFound(store, address))
          : Effect.flatMapEager(toEntities(store, raws, options), (rows) => use(rows[0], address))
      )
    })

  const getBy = (name: string, value: unknown) =>
    Effect.flatMap(findUnique(store, name, value), (row) =>
      row === undefined ? fail(new NotFound({ table, where: { [name]: value } })) : Effect.succeed(row)
    )

  const declared = (name: string | undefined, what: string) => name ?? invalidQuery(store, `its entity has no ${what}.`)

  const dao = {
    loadAll: (options: Find = {}) => find(store, options),
    find: (options: Find) => find(store, options),
    findTolerant: (options: Find = {}) => findTolerant(store, options),
    findByExample: (where: unknown) => find(store, { where }),
    findAllBy: (name: string, value: unknown) => find(store, { where: { [name]: value } }),
    findBy: (name: string, value: unknown) => Effect.map(findUnique(store, name, value), Option.fromUndefinedOr),
    getBy,
    getByName: (value: unknown) => operation(store, () => getBy(declared(model.options.name, "option `name`"), value)),
    findById: (key: unknown, options?: Find) =>
      lookUp(key, options, (row) => Effect.succeed(Option.fromUndefinedOr(row))),
    getById: (key: unknown, options?: Find) =>
      lookUp(key, options, (row, address) => (row === undefined ? notFound(store, address) : Effect.succeed(row))),
    modifiedSince: (value: unknown) =>
      operation(store, () => {
        const name = declared(store.modifiedAt?.field.name, "Column.modifiedAt")
        return find(store, {
          where: { [name]: condition({ _tag: "Compare", sign: ">=", value }) },
          orderBy: { [name]: "asc" }
        })
      }),
    count: (...args: ReadonlyArray<unknown>) => count(store, optionalFilter(args)),
    exists: (...args: ReadonlyArray<unknown>) => exists(store, optionalFilter(args)),
    page: (options: Find) => page(store, options),
    select: (names: ReadonlyArray<string>, options: Find = {}) => select(store, names, options),
    aggregate: (options: Aggregation) => aggregate(store, options),
    stream: (options: Find = {}) => stream(store, options),
    fromSql: (statement: Statement<object>) => fromSql(store, statement),

    insert: (value: unknown) => insert(store, value),
    insertAll: (values: Iterable<unknown>) => insertAll(store, values),
    save: (value: unknown) => save(store, value),
    saveAll: (values: Iterable<unknown>) => saveAll(store, values),
    upsert: (value: unknown, options?: { readonly on?: FieldNames }) => upsert(store, value, options?.on),
    update: (target: unknown, changes: unknown) => update(store, target, changes),
    updateWhere: (where: unknown, changes: unknown) => updateMany(store, { where }, changes),
    updateAll: (changes: unknown) => updateMany(store, {}, changes),
    delete: (entity: unknown) => remove(store, entity),
    deleteById: (key: unknown) => remove(store, key),
    deleteWhere: (where: unknown) => removeMany(store, { where }),
    // Beside insertAll and saveAll, a list is an easy mistake, and must not cost every row.
    deleteAll: (...args: ReadonlyArray<unknown>) =>
      args.length === 0
        ? removeMany(store, {})
        : operation(store, () => invalidQuery(store, "deleteAll takes no argument. For some rows, use deleteWhere.")),

    subscribe: () => subscribe(store),
    changes: Stream.unwrap(subscribe(store)),
    invalidate: () => operation(store, () => announce(source, missed(table)))
  }
  // The entity's declaration, from which `Dao` takes its types, is the one that the store checks values against.
  return dao as D
}
