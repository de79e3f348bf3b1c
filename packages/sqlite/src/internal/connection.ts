import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { SafeIntegers } from "effect/sql/SqlClient"
import type { Connection } from "effect/sql/SqlConnection"
import type { SqlError } from "effect/sql/SqlError"
import * as Stream from "effect/Stream"
import type { DatabaseSync, SQLInputValue, StatementSync } from "node:sqlite"
import { isBusy, toSqlError } from "./errors.ts"
import { makeImmediate } from "./immediate.ts"
import { makeRowSink, type ReadRows } from "./rowSink.ts"
import { tokenize } from "./tokens.ts"
import { whileLocked } from "./waiting.ts"

const generationSize = 250
const chunkSize = 512

type Params = ReadonlyArray<unknown>

interface Prepared {
  readonly statement: StatementSync
  /** It may write and give rows, so it can never run a second time. */
  readonly returning: boolean
  /** The quick way to its values. Undefined until they are asked for, and null if there is none. */
  quick: ReadRows | null | undefined
  arrays: boolean
  bigints: boolean
}

const prepare = (db: DatabaseSync, text: string): Prepared => {
  const statement = db.prepare(text)
  if (tokenize(text.slice(statement.sourceSQL.length)).some(({ word }) => word !== ";")) {
    throw new Error("The text holds several statements, and SQLite would run only the first. Run them one by one.")
  }
  return { statement, returning: /\breturning\b/i.test(text), quick: undefined, arrays: false, bigints: false }
}

// node:sqlite checks the type of each parameter itself.
const inputs = (params: Params) => params as ReadonlyArray<SQLInputValue>

const all = (prepared: Prepared, params: Params, arrays: boolean, bigints: boolean): ReadonlyArray<unknown> => {
  if (prepared.arrays !== arrays) prepared.statement.setReturnArrays((prepared.arrays = arrays))
  if (prepared.bigints !== bigints) prepared.statement.setReadBigInts((prepared.bigints = bigints))
  return prepared.statement.all(...inputs(params))
}

const narrow = (value: unknown) =>
  typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : value

/** Integers come as numbers, and as bigints only where a number would not be exact. */
const values = (prepared: Prepared, params: Params, bigints: boolean) => {
  const read = (bigints: boolean) => all(prepared, params, true, bigints) as ReadonlyArray<Params>
  if (bigints) return read(true)
  try {
    if (!prepared.returning) return read(false)
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
  }
  return read(true).map((row) => row.map(narrow))
}

/** Effect's `Connection` on a handle of node:sqlite, whose own busy timeout is zero. */
export const makeConnection = (db: DatabaseSync, busyMillis: number) => {
  // The statements used lately, in two generations, so that a hit costs one look-up.
  let recent = new Map<string, Prepared>()
  let older = new Map<string, Prepared>()
  const cached = (text: string) => {
    const hit = recent.get(text)
    if (hit !== undefined) return hit
    const prepared = older.get(text) ?? prepare(db, text)
    if (recent.size >= generationSize) [older, recent] = [recent, new Map()]
    recent.set(text, prepared)
    return prepared
  }

  const rowSink = makeRowSink(db)
  const quickValues = (prepared: Prepared, params: Params, bigints: boolean) => {
    if (prepared.quick === undefined) prepared.quick = rowSink(prepared.statement) ?? null
    try {
      if (prepared.quick !== null && !bigints) return prepared.quick(inputs(params))
    } catch {
      // The statement itself gives the large integer, the new column, or else the error.
    }
    return values(prepared, params, bigints)
  }

  /** `work` runs again while the database is locked, so it must do nothing lasting before it has the lock. */
  const attempt = <A>(work: (bigints: boolean) => A): Effect.Effect<A, SqlError> =>
    Effect.withFiber((fiber) => {
      const bigints = fiber.getRef(SafeIntegers)
      try {
        return Effect.succeed(work(bigints))
      } catch (cause) {
        if (!isBusy(cause)) return Effect.fail(toSqlError(cause))
        const again = Effect.try({ try: () => work(bigints), catch: toSqlError })
        return whileLocked(again, (error) => isBusy(error.reason.cause), busyMillis)
      }
    })

  const rows = (prepared: () => Prepared, params: Params) =>
    attempt((bigints) => all(prepared(), params, false, bigints))

  let openStreams = 0
  const stream = Effect.fnUntraced(function* (text: string, params: Params) {
    const iterator = yield* Effect.acquireRelease(
      attempt((bigints) => {
        const { statement } = prepare(db, text)
        statement.setReadBigInts(bigints)
        const iterator = statement.iterate(...inputs(params))
        openStreams++
        return iterator
      }),
      (iterator) =>
        Effect.suspend(() => {
          openStreams--
          return Effect.ignore(attempt(() => iterator.return?.()))
        })
    )
    return Stream.paginate(undefined, () =>
      attempt(() => {
        const chunk: Array<unknown> = []
        for (let next; chunk.length < chunkSize && !(next = iterator.next()).done;) chunk.push(next.value)
        return [chunk, chunk.length < chunkSize ? Option.none() : Option.some(undefined)] as const
      })
    )
  }, Stream.unwrap)

  // Effect asks for the end of a savepoint unprepared, and preparing it would take longer than all the rest.
  const fresh = (text: string) => (text.startsWith("RELEASE SAVEPOINT ") ? cached(text) : prepare(db, text))

  // The client has no name transforms, so no method is given a row transform.
  const connection: Connection = {
    execute: (text, params) => rows(() => cached(text), params),
    executeUnprepared: (text, params) => rows(() => fresh(text), params),
    executeValues: (text, params) => attempt((bigints) => quickValues(cached(text), params, bigints)),
    executeValuesUnprepared: (text, params) => attempt((bigints) => values(prepare(db, text), params, bigints)),
    executeRaw: (text, params) =>
      attempt((bigints) => {
        const prepared = cached(text)
        if (prepared.statement.columns().length > 0) return all(prepared, params, false, bigints)
        prepared.statement.setReadBigInts((prepared.bigints = bigints))
        return prepared.statement.run(...inputs(params))
      }),
    executeStream: stream
  }
  const immediate = makeImmediate(db, (text, params) => quickValues(cached(text), params, false))
  return { connection, attempt, immediate, isStreaming: () => openStreams > 0 }
}
