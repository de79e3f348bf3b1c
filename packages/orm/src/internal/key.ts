/** Finding one row by its key. */
import { MultipleFound, NotFound } from "../OrmError.ts"
import { operand } from "./compare.ts"
import { isPlain } from "./condition.ts"
import { error, fail, invalidQuery, mapOrFail } from "./fail.ts"
import type { Raw } from "./hydrate.ts"
import { allEqual } from "./join.ts"
import { classOf, Row } from "./row.ts"
import { type Bound, type Store, toParameter } from "./store.ts"

export type Fields = Readonly<Record<string, unknown>>

/** A row named by the values of some unique columns, usually its key. */
export interface Address {
  readonly columns: ReadonlyArray<Bound>
  readonly values: ReadonlyArray<unknown>
  readonly params: ReadonlyArray<unknown>
}

export const isFields = (value: unknown): value is Fields => value instanceof Row || isPlain(value)

export const addressOf = (store: Store, columns: ReadonlyArray<Bound>, values: ReadonlyArray<unknown>): Address => ({
  columns,
  values,
  params: columns.map((column, i) => toParameter(column, operand(store, column, values[i])))
})

/** `target` is a key, or an object with the key's fields, such as an entity. */
export const keyAddress = (store: Store, target: unknown): Address => {
  const { key } = store
  if (key.length === 0) invalidQuery(store, "its entity has no key. Declare one with the option `key`.")
  if (target instanceof Row && classOf(target)["~model"].table !== store.model.table) {
    invalidQuery(store, `this is an entity of "${classOf(target)["~model"].table}". Use that DAO.`)
  }
  if (isFields(target))
    return addressOf(
      store,
      key,
      key.map(({ field }) => target[field.name])
    )
  return key.length === 1
    ? addressOf(store, key, [target])
    : invalidQuery(store, `its key is an object of ${key.map(({ field }) => field.name).join(" and ")}.`)
}

export const describeAddress = ({ columns, values }: Address): Fields =>
  Object.fromEntries(columns.map(({ field }, i) => [field.name, values[i]]))

export const notFound = (store: Store, address: Address) =>
  fail(new NotFound({ table: store.table, where: describeAddress(address) }))

/** For a key that no constraint guards. */
export const multipleFound = (store: Store, address: Address) =>
  error(new MultipleFound({ table: store.table, where: describeAddress(address) }))

export const atMostOne = <A>(store: Store, address: Address, rows: ReadonlyArray<A>) => {
  if (rows.length > 1) throw multipleFound(store, address)
  return rows
}

/** The condition on `columns`, whose parameters follow `before` others. */
export const matching = (store: Store, columns: ReadonlyArray<Bound>, before = 0) =>
  allEqual(columns, (i) => store.dialect.placeholder(before + i + 1))

export const selectAt = (store: Store, columns: ReadonlyArray<Bound>) =>
  `SELECT ${store.selection} FROM ${store.quoted} WHERE ${matching(store, columns)}`

/** The stored row, which no other transaction can then change until this one ends. */
export const lockRow = (store: Store, address: Address) => {
  const { columns, params } = address
  const text = store.statements.text(["lock", columns], () => selectAt(store, columns) + store.dialect.forUpdate)
  return mapOrFail(
    store.source.engine.client.values(text, params),
    (rows): Raw | undefined => atMostOne(store, address, rows)[0]
  )
}
