import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type * as Fiber from "effect/Fiber"
import { activeTransactionConnection, type SqlClient, type TransactionConnection } from "effect/sql/SqlClient"
import type { Borrower, Connection } from "effect/sql/SqlConnection"
import { SqlError, UnknownError } from "effect/sql/SqlError"
import * as Statement from "effect/sql/Statement"
import type * as Types from "effect/Types"
import { makeTurns } from "./clientTurns.ts"
import { type Isolation, makeTransaction, type Transaction } from "./transaction.ts"

type AnyFiber = Fiber.Fiber<unknown, unknown>
type Params = ReadonlyArray<unknown>
type Rows = ReadonlyArray<ReadonlyArray<unknown>>

/**
 * Runs SQL on a database in this process, before the call returns. Each member gives undefined where it has changed
 * nothing and the caller must go the ordinary way, as when another process has the lock.
 */
export interface Immediate {
  readonly values: (text: string, params: Params) => Exit.Exit<Rows, SqlError> | undefined
  /** Keeps all the statements of `work` or none. They are undone if it gives undefined, or throws. */
  readonly transaction: <A>(
    work: (values: (text: string, params: Params) => Rows) => A | undefined
  ) => Exit.Exit<A, SqlError> | undefined
}

/** Runs SQL. All members share one set of connections and transactions. */
export interface Client {
  readonly sql: SqlClient
  /** Runs one prepared statement in the caller's transaction, if any, and gives its rows as arrays. */
  readonly values: (text: string, params: Params) => Effect.Effect<Rows, SqlError>
  readonly transaction: Transaction
  /** For the running fiber, to use at once. Undefined if it has to wait its turn, or if its statements are observed. */
  readonly immediate: (fiber: AnyFiber) => Immediate | undefined
}

/** What an engine knows of its driver. */
export interface ClientOptions {
  /** A client without name transforms. It owns the connections, and begins and ends transactions. */
  readonly driver: SqlClient
  readonly compiler: Statement.Compiler
  readonly spanAttributes: ReadonlyArray<readonly [string, unknown]>
  /** Lends a connection to one statement outside a transaction. The default reserves one from the driver. */
  readonly borrow?: Borrower | undefined
  /** For a database that can end a transaction by itself, after which statements would commit one by one. */
  readonly isTransaction?: ((connection: Connection) => boolean) | undefined
  /** The statement that begins a transaction at this level. Absent where every transaction is serializable. */
  readonly begin?: ((isolation: Isolation) => string) | undefined
  /** For a database in this process. Outside a transaction, it gives undefined while the connection is lent out. */
  readonly immediate?: ((fiber: AnyFiber, inTransaction: boolean) => Immediate | undefined) | undefined
}

/** A Statement adds a span and the transformer hook, which are worth their cost only if someone receives them. */
const isObserved = (fiber: AnyFiber) =>
  (fiber.cache.tracerEnabled && fiber.cache.tracer !== undefined) ||
  fiber.getRef(Statement.CurrentTransformer) !== undefined

/** A fiber yields after so many steps. A statement counts as several, or a loop of them would hold up all other fibers. */
const stepsPerStatement = 16

const countStatement = (fiber: Types.Mutable<AnyFiber>) => (fiber.currentOpCount += stepsPerStatement)

const isActive = (level: TransactionConnection.Service) => {
  const connection = activeTransactionConnection(level)
  return Exit.isExit(connection) && Exit.isSuccess(connection)
}

const endedByDatabase = Effect.suspend(() => {
  const message = "The database rolled this transaction back after an earlier error. Run all of it again."
  return Effect.fail(new SqlError({ reason: new UnknownError({ cause: undefined, message }) }))
})

export const makeClient = (options: ClientOptions): Client => {
  const { compiler, driver, isTransaction, spanAttributes } = options
  const { holding, inTurn, isFree, levelOf, withTransaction } = makeTurns(driver)
  const borrow: Borrower = options.borrow ?? ((use) => Effect.scoped(Effect.flatMap(driver.reserve, use)))

  const withConnection = <A, E, R>(
    level: TransactionConnection.Service | undefined,
    use: (connection: Connection) => Effect.Effect<A, E, R>
  ) => {
    if (level === undefined) return borrow(use)
    const ifOpen = (connection: Connection): Effect.Effect<A, E | SqlError, R> =>
      isTransaction?.(connection) === false ? endedByDatabase : use(connection)
    return inTurn(
      level,
      Effect.suspend(() => Effect.flatMapEager(activeTransactionConnection(level), ifOpen))
    )
  }

  // Only streams acquire. One does not keep the turn, or its own consumer could not run a statement.
  const acquirer = Effect.withFiber((fiber) => {
    const level = levelOf(fiber)
    return level === undefined ? driver.reserve : withConnection(level, Effect.succeed)
  })

  const statements = Statement.make(acquirer, compiler, spanAttributes, undefined, (use) =>
    Effect.withFiber((fiber) => withConnection(levelOf(fiber), use))
  )
  const batch: SqlClient["batch"] = (all) => Effect.withFiber((fiber) => holding(levelOf(fiber), driver.batch(all)))
  const sql: SqlClient = Object.assign(statements, {
    ...driver,
    ...statements,
    batch,
    withTransaction,
    withoutTransforms: () => sql
  })
  Object.assign(sql, { safe: sql })

  const immediate = (fiber: AnyFiber) => {
    if (options.immediate === undefined || isObserved(fiber)) return undefined
    const level = levelOf(fiber)
    if (level !== undefined && !(isFree(level) && isActive(level))) return undefined
    countStatement(fiber)
    return options.immediate(fiber, level !== undefined)
  }

  return {
    sql,
    immediate,
    transaction: makeTransaction(sql, options.begin),
    values: (text, params) =>
      Effect.withFiber(
        (fiber) =>
          immediate(fiber)?.values(text, params) ??
          (isObserved(fiber)
            ? sql.unsafe(text, params).values
            : withConnection(levelOf(fiber), (connection) => connection.executeValues(text, params)))
      )
  }
}
