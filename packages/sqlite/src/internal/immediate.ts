import type { Immediate } from "@baracus/database/Engine"
import * as Exit from "effect/Exit"
import { isSqlError, type SqlError } from "effect/sql/SqlError"
import type { DatabaseSync } from "node:sqlite"
import { isBusy, toSqlError } from "./errors.ts"

type Values = (text: string, params: ReadonlyArray<unknown>) => ReadonlyArray<ReadonlyArray<unknown>>

const failure = (error: SqlError) => (isBusy(error.reason.cause) ? undefined : Exit.fail(error))

/** For a fiber that has the handle to itself. `read` runs a statement, and throws as node:sqlite does. */
export const makeImmediate = (db: DatabaseSync, read: Values): Immediate => {
  const values: Values = (text, params) => {
    try {
      return read(text, params)
    } catch (cause) {
      throw toSqlError(cause)
    }
  }

  const undo = (nested: boolean) => {
    // Some errors end the whole transaction.
    if (db.isTransaction) db.exec(nested ? "ROLLBACK TO baracus_immediate; RELEASE baracus_immediate" : "ROLLBACK")
  }

  return {
    values: (text, params) => {
      try {
        return Exit.succeed(read(text, params))
      } catch (cause) {
        return failure(toSqlError(cause))
      }
    },
    transaction: (work) => {
      const nested = db.isTransaction
      let open = false
      try {
        values(nested ? "SAVEPOINT baracus_immediate" : "BEGIN IMMEDIATE", [])
        open = true
        const result = work(values)
        if (result === undefined) return undefined
        values(nested ? "RELEASE baracus_immediate" : "COMMIT", [])
        open = false
        return Exit.succeed(result)
      } catch (thrown) {
        if (isSqlError(thrown)) return failure(thrown)
        throw thrown
      } finally {
        if (open) undo(nested)
      }
    }
  }
}
