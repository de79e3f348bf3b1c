import type { Codec, Dialect, Value, ValueType } from "@baracus/database/Engine"
import type * as Table from "@baracus/database/Table"
import { anyTable, findNamed, uniqueSets } from "./catalog.ts"
import { invalidQuery, show } from "./fail.ts"
import type { Field } from "./field.ts"
import { type Mapper, makeMapper } from "./mapper.ts"
import type { Model } from "./model.ts"
import type { RowClass } from "./row.ts"
import type { Source } from "./source.ts"
import { StatementCache } from "./statementCache.ts"

export const quote = (name: string) => `"${name.replaceAll('"', '""')}"`

/** Something that a query can select, compare and sort by: a column, or an aggregate. */
export interface Term {
  readonly field: Field
  readonly codec: Codec
  readonly sql: string
  /** The stored form of what the driver gave. */
  readonly stored: (raw: unknown) => unknown
  /** The field's value for what the driver gave. Throws a Refusal. */
  readonly read: (raw: unknown) => unknown
}

/** A field on its live column. */
export interface Bound extends Term {
  /** Its place among the store's columns. */
  readonly index: number
  readonly name: string
  readonly quoted: string
  readonly live: Table.Column | undefined
}

export const makeTerm = (field: Field, codec: Codec, sql: string): Term => {
  const { decode } = codec
  const stored = (raw: unknown) => (raw === null || decode === undefined ? raw : decode(raw))
  return { field, codec, sql, stored, read: decode === undefined ? field.decode : (raw) => field.decode(stored(raw)) }
}

export const toParameter = ({ codec }: Term, value: Value | null) =>
  value === null || codec.encode === undefined ? value : codec.encode(value)

export const selectList = (terms: ReadonlyArray<Term>) =>
  terms.map(({ codec, sql }) => codec.select?.(sql) ?? sql).join(", ")

const typeFor = ({ kind, options }: Field, live: Table.Column | undefined): ValueType =>
  kind.type === "instant" && (options.type ?? live?.type) === "integer" ? "integer" : kind.type

/** An entity on one database. */
export class Store {
  readonly source: Source
  readonly dialect: Dialect
  readonly Class: RowClass
  readonly model: Model
  readonly live: Table.Table | undefined
  /** The table as the database spells it. */
  readonly table: string
  readonly quoted: string
  /** The table whose changes alter what this store reads. */
  readonly reads: string
  readonly columns: ReadonlyArray<Bound>
  readonly byField: ReadonlyMap<string, Bound>
  readonly key: ReadonlyArray<Bound>
  readonly keyColumns: ReadonlyArray<string>
  /** A constraint sees to it that a key names one row. */
  readonly keyIsUnique: boolean
  /** A trigger may change what is written. */
  readonly triggered: boolean
  readonly version: Bound | undefined
  readonly modifiedAt: Bound | undefined
  readonly selection: string
  readonly statements = new StatementCache()
  #fromDriver: Mapper | undefined
  #fromValues: Mapper | undefined

  constructor(source: Source, Class: RowClass) {
    const model = Class["~model"]
    this.source = source
    this.dialect = source.engine.dialect
    this.Class = Class
    this.model = model
    this.live = source.catalog.table(model.table)
    this.table = this.live?.name ?? model.table
    this.quoted = quote(this.table)
    this.reads = (this.live ?? model.options).view ? anyTable : this.table
    this.columns = model.fields.map((field, index) => {
      const live = findNamed(this.live?.columns ?? [], field.column)
      const name = live?.name ?? field.column
      const codec = this.dialect.codec(typeFor(field, live), live)
      return { ...makeTerm(field, codec, `${this.quoted}.${quote(name)}`), index, name, quoted: quote(name), live }
    })
    this.byField = new Map(this.columns.map((column) => [column.field.name, column]))
    this.key = model.key.map((field) => this.column(field.name))
    this.keyColumns = this.key.map(({ name }) => name)
    this.keyIsUnique = uniqueSets(this.live).some((set) =>
      set.every((name) => this.key.some((key) => key.name === name))
    )
    this.triggered = source.catalog.hasTrigger(this.table)
    this.version = this.columns.find(({ field }) => field.role === "version")
    this.modifiedAt = this.columns.find(({ field }) => field.role === "modifiedAt")
    this.selection = selectList(this.columns)
  }

  get fromDriver(): Mapper {
    return (this.#fromDriver ??= makeMapper(this.Class, this.columns))
  }

  get fromValues(): Mapper {
    return (this.#fromValues ??= makeMapper(this.Class))
  }

  column(name: string): Bound {
    return (
      this.byField.get(name) ??
      invalidQuery(this, `it has no field ${show(name)}. Use one of ${[...this.byField.keys()].join(", ")}.`)
    )
  }
}

export const storeOf = (source: Source, Class: RowClass): Store => {
  let store = source.stores.get(Class)
  if (store === undefined) source.stores.set(Class, (store = new Store(source, Class)))
  return store
}
