import type { Violation } from "@baracus/database/Engine"
import * as Effect from "effect/Effect"
import type { SqlError } from "effect/sql/SqlError"
import { CheckViolation, ForeignKeyViolation, NotNullViolation, UniqueViolation } from "../OrmError.ts"
import { fail } from "./fail.ts"
import { type Bound, quote, type Store } from "./store.ts"

/** The parameters that a statement wrote, row after row. Empty for a delete. */
export interface Written {
  readonly columns: ReadonlyArray<Bound>
  readonly params: ReadonlyArray<unknown>
  readonly rows: number
}

export const nothingWritten: Written = { columns: [], params: [], rows: 0 }

const reasons = {
  unique: UniqueViolation,
  foreignKey: ForeignKeyViolation,
  notNull: NotNullViolation,
  check: CheckViolation
} satisfies Record<Violation["kind"], unknown>

/** For an engine that does not name the foreign key: the first whose written values refer to no row. */
const brokenForeignKey = Effect.fnUntraced(function* (store: Store, { columns, params, rows }: Written) {
  const position = (name: string) => columns.findIndex((column) => column.name === name)
  const touched = (store.live?.foreignKeys ?? []).filter((key) => key.columns.some((name) => position(name) >= 0))
  // A row may refer to another that the same statement wrote, so self-references are suspected last.
  const isSelf = (table: string) => Number(table === store.table)
  for (const key of touched.toSorted((a, b) => isSelf(a.table) - isSelf(b.table))) {
    if (key.columns.some((name) => position(name) < 0)) continue
    const match = key.references.map((name, i) => `${quote(name)} = ${store.dialect.placeholder(i + 1)}`)
    const text = `SELECT 1 FROM ${quote(key.table)} WHERE ${match.join(" AND ")}`
    for (let row = 0; row < rows; row++) {
      const values = key.columns.map((name) => params[row * columns.length + position(name)])
      if (values.includes(null)) continue
      if ((yield* store.source.engine.client.values(text, values)).length === 0) return key.columns
    }
  }
  // Otherwise it is a key of which a part was written, or else other rows refer to this one.
  const partial = touched.find((key) => key.columns.some((name) => position(name) < 0))
  return partial?.columns ?? store.keyColumns
})

/** Fails with the typed violation that `cause` stands for, or else with `cause`. */
export const explain = Effect.fnUntraced(function* (store: Store, cause: SqlError, written: Written | undefined) {
  const diagnose = Effect.gen(function* () {
    const violation = store.live && (yield* store.dialect.violation(store.source.engine.client, cause, store.live))
    return violation?.kind === "foreignKey" && violation.columns.length === 0 && written !== undefined
      ? { ...violation, columns: yield* brokenForeignKey(store, written) }
      : violation
  })
  const violation = yield* Effect.orElseSucceed(diagnose, () => undefined)
  if (violation === undefined) return yield* cause
  const fields = store.columns.filter(({ name }) => violation.columns.includes(name)).map(({ field }) => field.name)
  const Reason = reasons[violation.kind]
  return yield* fail(new Reason({ table: store.table, fields, constraint: violation.constraint, cause }))
})
