/** Updates of one row. */
import * as Effect from "effect/Effect"
import * as Equal from "effect/Equal"
import { identity } from "effect/Function"
import type { Failure } from "../OrmError.ts"
import { accepted, type Assignments, assignmentsOf, changesKey, setClause, stamp } from "./assignments.ts"
import { attempt } from "./fail.ts"
import { hydrate, type Raw } from "./hydrate.ts"
import { toFields } from "./input.ts"
import { type Fields, notFound, selectAt } from "./key.ts"
import { missed } from "./notice.ts"
import type { AnyFiber } from "./operation.ts"
import { orRefusal, Refusal } from "./parser.ts"
import { isPredictable, staysReadable } from "./readable.ts"
import { readBack } from "./readBack.ts"
import type { Row } from "./row.ts"
import { EntitiesNotice } from "./rowsNotice.ts"
import type { Store } from "./store.ts"
import { type Target, targetCondition, targetOf, targetParams, withTarget } from "./target.ts"
import { atomically, executeAtOnce, executeOnRow, inTransaction, writing } from "./write.ts"

const updateOf = (store: Store, target: Target, columns: Assignments["columns"]) =>
  `${setClause(store, columns)} WHERE ${targetCondition(store, target, columns.length)}`

/** With `guarded`, it meets only a row that stays readable, and is empty where SQL cannot tell. */
const updateText = (store: Store, target: Target, { columns }: Assignments, guarded: boolean) =>
  store.statements.text(["update", columns, target.address.columns, target.version === undefined, guarded], () => {
    const guard = guarded ? staysReadable(store, columns) : "TRUE"
    if (guard === undefined) return ""
    return `${updateOf(store, target, columns)}${guard === "TRUE" ? "" : ` AND ${guard}`} RETURNING ${store.selection}`
  })

/** Reads the row with a query of its own, which is quicker than RETURNING where a query needs no round trip. */
const assignAtOnce = (store: Store, fiber: AnyFiber, target: Target, { columns, params }: Assignments) =>
  executeAtOnce(store, fiber, () => {
    const { address, version } = target
    const { writtenCount } = store.dialect
    if (writtenCount === undefined || !store.keyIsUnique || changesKey(store, columns)) return undefined
    const written = {
      text: store.statements.text(
        ["written", address.columns],
        () => `${selectAt(store, address.columns)} AND ${writtenCount} = 1`
      ),
      params: address.params,
      toRaws: identity
    }
    return {
      text: store.statements.text(["set", columns, address.columns, version === undefined], () =>
        updateOf(store, target, columns)
      ),
      params: [...params, ...targetParams(target)],
      written: { columns, params, rows: 1 },
      complete: () => written,
      conclude: (raws) => {
        const rows = hydrate(store, raws)
        return [rows[0]!, new EntitiesNotice(store, "Update", rows)]
      }
    }
  })

/** Undefined if the statement met no row. */
const run = (store: Store, target: Target, { columns, params }: Assignments, text: string) =>
  executeOnRow(store, target.address, {
    text,
    params: [...params, ...targetParams(target)],
    written: { columns, params, rows: 1 },
    complete: readBack(store),
    oneRow: changesKey(store, columns) ? undefined : "Update",
    conclude: (raws) => {
      const rows = hydrate(store, raws)
      return [rows[0], changesKey(store, columns) ? missed(store.table) : new EntitiesNotice(store, "Update", rows)]
    }
  })

/** A row that it cannot decode afterwards stays written, so the caller must rule that out or undo it. */
const assign = (store: Store, target: Target, assignments: Assignments): Effect.Effect<Row, Failure> => {
  const gone = () => notFound(store, target.address)
  return Effect.flatMap(run(store, target, assignments, updateText(store, target, assignments, false)), (row) =>
    row === undefined ? withTarget(store, target, { found: gone, gone }) : Effect.succeed(row)
  )
}

const assignUnseen = (store: Store, target: Target, assignments: Assignments): Effect.Effect<Row, Failure> => {
  const undoable = () => atomically(store, assign(store, target, assignments))
  const text = updateText(store, target, assignments, true)
  if (text === "") return undoable()
  return Effect.flatMap(run(store, target, assignments, text), (row) =>
    row === undefined
      ? withTarget(store, target, { found: undoable, gone: () => notFound(store, target.address) })
      : Effect.succeed(row)
  )
}

/**
 * Locks the row, and writes the fields that differ from it. Only those are checked, so an old value may stay. Run it in
 * a transaction.
 */
export const updateDiffering = (
  store: Store,
  fiber: AnyFiber,
  change: { readonly target: Target; readonly fields: Fields; readonly index?: number | undefined },
  gone: () => Effect.Effect<Row, Failure> = () => notFound(store, change.target.address)
): Effect.Effect<Row, Failure> => {
  const { fields, index, target } = change
  const write = (raw: Raw) => {
    const stored = store.columns.map((column) => orRefusal(column.read, raw[column.index]))
    const differing = assignmentsOf(store, fields, (column, value) => Equal.equals(stored[column.index], value))
    if (accepted(store, differing, index).columns.length === 0) return Effect.succeed(hydrate(store, [raw])[0]!)
    stamp(store, differing, fiber)
    const done = assignAtOnce(store, fiber, target, differing)
    if (done !== undefined) return done
    const written = assign(store, target, differing)
    return isPredictable(store) && !stored.some((value) => value instanceof Refusal)
      ? written
      : atomically(store, written)
  }
  return withTarget(store, target, { found: (raw) => attempt(() => write(raw)), gone })
}

export const update = (store: Store, row: unknown, changes: unknown) =>
  writing(store, (fiber) => {
    const target = targetOf(store, row)
    const fields = toFields(store, changes)
    const assignments = assignmentsOf(store, fields)
    const { columns, problems } = assignments
    // A refused value or a key may be the one that is stored already, and is then no change.
    if (problems.length > 0 || columns.length === 0 || changesKey(store, columns)) {
      return inTransaction(store, updateDiffering(store, fiber, { target, fields }))
    }
    stamp(store, assignments, fiber)
    return assignAtOnce(store, fiber, target, assignments) ?? assignUnseen(store, target, assignments)
  })
