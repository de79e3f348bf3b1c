/**
 * Reads a query's rows as the arguments of a function, which node:sqlite delivers in about half the time of result
 * rows, with the same values.
 */
import type { DatabaseSync, SQLInputValue, StatementSync } from "node:sqlite"

type Row = ReadonlyArray<unknown>

/** Runs a query, and throws as `StatementSync.all` does. It also throws if `*` has come to mean other columns. */
export type ReadRows = (params: ReadonlyArray<SQLInputValue>) => ReadonlyArray<Row>

/** As a subquery, a compound query could convert its values to the types of its first part. */
const isSimpleQuery = (text: string) => /^\s*SELECT\b/i.test(text) && !/\b(UNION|INTERSECT|EXCEPT)\b/i.test(text)

/** Gives a function that makes the `ReadRows` of a statement, where it can have one. */
export const makeRowSink = (db: DatabaseSync) => {
  let rows: Array<Row> = []
  db.function("baracus_row", { varargs: true, directOnly: true }, (...row) => {
    rows.push(row)
    return null
  })

  const read =
    (statement: StatementSync): ReadRows =>
    (params) => {
      try {
        statement.get(...params)
        return rows
      } finally {
        rows = []
      }
    }

  return (query: StatementSync): ReadRows | undefined => {
    if (!isSimpleQuery(query.sourceSQL)) return undefined
    const columns = query
      .columns()
      .map((_, i) => `c${i}`)
      .join()
    try {
      // SQLite keeps the order of a subquery for every aggregate but count, min and max.
      const statement = db.prepare(
        `WITH "~rows" (${columns}) AS (${query.sourceSQL}\n) SELECT total(baracus_row(${columns})) FROM "~rows"`
      )
      // Nobody reads its one result row, and an array is the quicker to make.
      statement.setReturnArrays(true)
      return read(statement)
    } catch {
      // It ends in a semicolon, or has more columns than a function can take.
      return undefined
    }
  }
}
