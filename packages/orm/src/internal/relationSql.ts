/** The statement that reads one relation for several keys. */
import type { Value } from "@baracus/database/Engine"
import { compare } from "./compare.ts"
import { always, filterOption, whereClause } from "./filter.ts"
import { aliased, type Join, keyPosition, keysJoin, linkJoin } from "./join.ts"
import type { TableLink } from "./link.ts"
import { entitySorts, orderClause, sortList, wholeNumber } from "./order.ts"
import type { Query } from "./query.ts"
import type { Bound } from "./store.ts"

export const isInteger = ({ to }: Join) => to.length === 1 && to[0]!.codec.type === "integer"

/** A row that was loaded alone has one key, and for that a list would take longer than the rest of the query. */
const isAmong = (query: Query, column: Bound, values: ReadonlyArray<Value>) =>
  values.length === 1
    ? compare(query, column, "=", values[0]!)
    : query.store.dialect.isIn(column.sql, column.codec, values, query.bind)

/**
 * Rows find their owner by an integer key itself. Any other key is matched by the database, under the column's own
 * collation, and rows then carry the position of the key that they matched.
 */
export const relationSql = (
  query: Query,
  join: Join,
  { options }: TableLink,
  keys: ReadonlyArray<ReadonlyArray<Value>>
) => {
  const { target, via } = join
  const near = via && query.alias(via.store)
  const to = join.to.map((column) => aliased(column, near))
  const first = to[0]!
  const integer = isInteger(join)
  const joins = linkJoin(join, near) + (integer ? "" : keysJoin(query, to, keys))
  const listed = integer
    ? isAmong(
        query,
        first,
        keys.map(([key]) => key!)
      )
    : always
  const from = `${target.quoted}${joins}${whereClause(listed, filterOption(query, { store: target }, options))}`

  const owner = integer ? first.sql : keyPosition
  const ownerAt = integer && via === undefined ? first.index : target.columns.length
  const list = ownerAt < target.columns.length ? target.selection : `${target.selection}, ${owner}`
  const sorts = sortList(entitySorts(target, options?.orderBy))
  if (options?.limit === undefined)
    return { ownerAt, text: `SELECT ${list} FROM ${from}${orderClause([...new Set([owner, ...sorts])])}` }
  const ranked = `SELECT ${list}, row_number() OVER (PARTITION BY ${owner}${orderClause(sorts)}) AS "~rank" FROM ${from}`
  const limit = query.bind(wholeNumber(target, "limit", options.limit))
  return { ownerAt, text: `SELECT * FROM (${ranked}) AS "~ranked" WHERE "~rank" <= ${limit} ORDER BY "~rank"` }
}
