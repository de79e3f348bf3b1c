/** Updates and deletes by filter. Without `options.where`, they reach all rows. */
import { accepted, assignmentsOf, changesKey, setClause, stamp } from "./assignments.ts"
import { invalidQuery } from "./fail.ts"
import { filterOption, whereClause } from "./filter.ts"
import { toFields } from "./input.ts"
import { missed } from "./notice.ts"
import { Query } from "./query.ts"
import { deletion } from "./remove.ts"
import { keysNotice, returningKey } from "./rowsNotice.ts"
import type { Store } from "./store.ts"
import { atomically, execute, writing } from "./write.ts"

/** The WHERE of a write by filter. A filter that says nothing is more likely a mistake than a wish. */
const narrowing = (query: Query, options: { readonly where?: unknown }, instead: string) => {
  const where = whereClause(filterOption(query, { store: query.store }, options))
  return where === "" && "where" in options
    ? invalidQuery(query.store, `the filter has no condition, so it would change all rows. For that, use ${instead}.`)
    : where
}

export const updateMany = (store: Store, options: { readonly where?: unknown }, changes: unknown) =>
  writing(store, (fiber) => {
    const assignments = accepted(store, assignmentsOf(store, toFields(store, changes)))
    const { columns, params } = assignments
    if (columns.length === 0) invalidQuery(store, "the update names no field to change.")
    stamp(store, assignments, fiber)
    const query = new Query(store)
    query.params.push(...params)
    const where = narrowing(query, options, "updateAll")
    const updated = execute(store, {
      text: `${setClause(store, columns)}${where}${returningKey(store)}`,
      params: query.params,
      written: { columns, params, rows: 1 },
      conclude: (raws) => [
        raws.length,
        changesKey(store, columns) ? missed(store.table) : keysNotice(store, "Update", raws)
      ]
    })
    return atomically(store, updated)
  })

export const removeMany = (store: Store, options: { readonly where?: unknown }) =>
  writing(store, () => {
    const query = new Query(store)
    const text = `DELETE FROM ${store.quoted}${narrowing(query, options, "deleteAll")}${returningKey(store)}`
    return atomically(store, execute(store, deletion(store, text, query.params)))
  })
