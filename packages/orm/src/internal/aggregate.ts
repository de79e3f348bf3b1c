import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import type { ColumnSchema } from "../Column.ts"
import { comparable } from "./compare.ts"
import { isPlain } from "./condition.ts"
import { invalidQuery, mapOrFail, show } from "./fail.ts"
import { type Field, makeField } from "./field.ts"
import { always, filter, filterOption, whereClause } from "./filter.ts"
import { toRecord } from "./hydrate.ts"
import { forEquality } from "./join.ts"
import { operation } from "./operation.ts"
import { orderClause, rangeClause, sortList, sortsOf } from "./order.ts"
import { checkOptions, Query } from "./query.ts"
import type { Find } from "./select.ts"
import { makeTerm, selectList, type Store, type Term } from "./store.ts"

export interface Aggregation extends Find {
  readonly groupBy?: ReadonlyArray<string>
  readonly values: Readonly<Record<string, unknown>>
  readonly having?: unknown
}

const resultOf = (schema: ColumnSchema) => {
  let field: Field | undefined
  return () => (field ??= makeField("result", { schema, role: "computed", options: {} })!)
}

const integer = resultOf(Schema.Int)
const average = resultOf(Schema.NullOr(Schema.Number))

/** A sum need not pass the checks of the field that it adds up. */
const sums: Partial<Record<string, () => Field>> = {
  integer,
  real: resultOf(Schema.Number),
  bigint: resultOf(Schema.BigInt),
  decimal: resultOf(Schema.BigDecimal)
}

const valueTerm = (store: Store, name: string, spec: unknown): Term => {
  const { dialect } = store
  const term = (field: Field, sql: string, type = field.kind.type) =>
    makeTerm({ ...field, name, column: name }, dialect.codec(type), sql)
  if (spec === "count") return term(integer(), "count(*)")

  const [[fn, of] = [], extra] = isPlain(spec) ? Object.entries(spec) : []
  if (extra !== undefined || typeof of !== "string") {
    return invalidQuery(store, `the value ${show(name)} must be "count", or one function such as { sum: "field" }.`)
  }
  const column = store.column(of)
  const { codec, field, sql } = column
  if (fn === "count") return term(integer(), `count(${sql})`)
  comparable(store, column)
  if (fn === "countDistinct") return term(integer(), `count(DISTINCT ${forEquality(column, sql)})`)
  if (fn === "min" || fn === "max") {
    const decode = (stored: unknown) => (stored === null ? null : field.decode(stored))
    const encode = (value: unknown) => (value === null ? null : field.encode(value))
    return term({ ...field, nullable: true, decode, encode }, dialect.aggregate(fn, sql, codec), codec.type)
  }
  if (fn !== "sum" && fn !== "avg") {
    return invalidQuery(store, `there is no aggregate ${show(fn)}. Use count, countDistinct, sum, avg, min or max.`)
  }
  const sum = sums[field.kind.type]
  if (sum === undefined || field.transformed) {
    return invalidQuery(store, `${fn} needs a field that is stored as the number it is, and ${of} is not.`)
  }
  const result = dialect.aggregate(fn, sql, codec)
  return fn === "avg" ? term(average(), result) : term(sum(), `coalesce(${result}, 0)`)
}

/** Where equal values can be stored in several forms, a group shows the least of them. */
const groupTerm = (store: Store, name: string): Term & { readonly groupKey: string } => {
  const column = comparable(store, store.column(name))
  const { codec, field, sql } = column
  const least = () => makeTerm(field, store.dialect.codec(codec.type), store.dialect.aggregate("min", sql, codec))
  return { ...(codec.equality === undefined ? column : least()), groupKey: forEquality(column, sql) }
}

export const aggregate = (store: Store, options: Aggregation) =>
  operation(store, (fiber) => {
    checkOptions(store, options, ["where", "groupBy", "values", "having", "orderBy", "limit", "offset"])
    const groups = (options.groupBy ?? []).map((name) => groupTerm(store, name))
    const terms = [
      ...groups,
      ...Object.entries(options.values ?? {}).map(([name, spec]) => valueTerm(store, name, spec))
    ]
    const names = terms.map(({ field }) => field.name)
    if (new Set(names).size < Math.max(names.length, 1)) {
      invalidQuery(store, "an aggregate needs groups or values, each with a name of its own.")
    }
    const term = (name: string) =>
      terms[names.indexOf(name)] ?? invalidQuery(store, `the result has no ${show(name)}. Use ${names.join(", ")}.`)

    const query = new Query(store)
    const where = whereClause(filterOption(query, { store }, options))
    const groupBy = groups.length === 0 ? "" : ` GROUP BY ${groups.map(({ groupKey }) => groupKey).join(", ")}`
    const having = "having" in options ? filter(query, { store, term }, options.having) : always
    const text =
      `SELECT ${selectList(terms)} FROM ${store.quoted}${where}${groupBy}${having === always ? "" : ` HAVING ${having}`}` +
      `${orderClause(sortList(sortsOf(store, options.orderBy, term, groups)))}${rangeClause(query, options)}`
    return mapOrFail(query.read(fiber, text), (raws) => {
      const rows = raws.map((raw) => toRecord(store, terms, raw))
      return options.groupBy === undefined ? rows[0] : rows
    })
  })

export const count = (store: Store, options: Find) =>
  operation(store, (fiber) => {
    const query = new Query(store)
    const text = `SELECT count(*) FROM ${store.quoted}${whereClause(filterOption(query, { store }, options))}`
    return Effect.mapEager(query.read(fiber, text), (rows) => Number(rows[0]![0]))
  })
