/** Queries that read rows. */
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { MultipleFound, UndecodableRow } from "../OrmError.ts"
import { loadEagerly } from "./eager.ts"
import { attempt, error, invalidQuery, mapOrFail } from "./fail.ts"
import { filterOption, whereClause } from "./filter.ts"
import { hydrate, hydrateEach, type Raw, toRecord } from "./hydrate.ts"
import { type AnyFiber, OnRead, operation } from "./operation.ts"
import { entitySorts, orderClause, type Range, rangeClause, sortList } from "./order.ts"
import { checkOptions, Query } from "./query.ts"
import { Row, windowSize } from "./row.ts"
import { selectList, type Store } from "./store.ts"

export interface Find extends Range {
  readonly where?: unknown
  readonly orderBy?: unknown
  readonly with?: unknown
}

const rowOptions = ["where", "orderBy", "limit", "offset"]
const findOptions = [...rowOptions, "with"]

const selectText = (query: Query, list: string, find: Find, known: ReadonlyArray<string>) => {
  const { store } = query
  checkOptions(store, find, known)
  const where = whereClause(filterOption(query, { store }, find))
  const order = orderClause(sortList(entitySorts(store, find.orderBy)))
  return `SELECT ${list} FROM ${store.quoted}${where}${order}${rangeClause(query, find)}`
}

const run = (fiber: AnyFiber, store: Store, list: string, find: Find, known = findOptions) => {
  const query = new Query(store)
  return query.read(fiber, selectText(query, list, find, known))
}

/** Entities, with the relations that `options.with` names loaded. */
export const toEntities = (store: Store, raws: ReadonlyArray<Raw>, options: Pick<Find, "with"> | undefined) =>
  attempt(() => {
    const rows = hydrate(store, raws)
    return options?.with === undefined ? Effect.succeed(rows) : Effect.as(loadEagerly(rows, options.with), rows)
  })

export const find = (store: Store, options: Find) =>
  operation(store, (fiber) =>
    Effect.flatMapEager(run(fiber, store, store.selection, options), (raws) => toEntities(store, raws, options))
  )

export const findTolerant = (store: Store, options: Find) =>
  operation(store, (fiber) =>
    Effect.flatMap(run(fiber, store, store.selection, options), (raws) => {
      const results = hydrateEach(store, raws)
      const entities = results.filter((result) => result instanceof Row)
      const failures = results.filter((result) => result instanceof UndecodableRow)
      return Effect.as(loadEagerly(entities, options.with ?? {}), { entities, failures })
    })
  )

/** The one row whose field has `value`, if any. */
export const findUnique = (store: Store, name: string, value: unknown) =>
  mapOrFail(find(store, { where: { [name]: value }, limit: 2 }), (rows) => {
    if (rows.length > 1) throw error(new MultipleFound({ table: store.table, where: { [name]: value } }))
    return rows[0]
  })

export const select = (store: Store, names: ReadonlyArray<string>, options: Find) =>
  operation(store, (fiber) => {
    if (!Array.isArray(names) || names.length === 0) invalidQuery(store, "select needs a list of at least one field.")
    const chosen = [...new Set(names)].map((name) => store.column(name))
    // The key is read too, to name a row that cannot be decoded.
    const terms = [...new Set([...chosen, ...store.key])]
    return mapOrFail(run(fiber, store, selectList(terms), options, rowOptions), (raws) =>
      raws.map((raw) => toRecord(store, terms, raw, chosen.length))
    )
  })

export const exists = (store: Store, options: Find) =>
  operation(store, (fiber) => {
    const query = new Query(store)
    const text = `SELECT 1 FROM ${store.quoted}${whereClause(filterOption(query, { store }, options))} LIMIT 1`
    return Effect.mapEager(query.read(fiber, text), (rows) => rows.length > 0)
  })

export const stream = (store: Store, options: Find) =>
  Stream.unwrap(
    operation(store, (fiber) => {
      const query = new Query(store)
      const text = selectText(query, store.selection, options, findOptions)
      query.track(fiber)
      const cursor = store.dialect.cursor(store.source.engine.client, { text, params: query.params, size: windowSize })
      const chunks = fiber.getRef(OnRead) === undefined ? cursor : Stream.provideService(cursor, OnRead, undefined)
      return Effect.succeed(
        Stream.flattenIterable(Stream.mapEffect(chunks, (raws) => toEntities(store, raws, options)))
      )
    })
  )
