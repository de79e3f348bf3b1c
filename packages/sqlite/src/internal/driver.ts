import * as Engine from "@baracus/database/Engine"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import * as Reactivity from "effect/reactivity/Reactivity"
import * as Semaphore from "effect/Semaphore"
import * as SqlClient from "effect/sql/SqlClient"
import type { Borrower } from "effect/sql/SqlConnection"
import * as Statement from "effect/sql/Statement"
import { pragmaValue } from "./catalog.ts"
import { makeConnection } from "./connection.ts"
import type { Handle } from "./open.ts"
import type { Session } from "./session.ts"

/**
 * The migration step that a fiber is part of. Foreign keys are off whenever such a fiber has the connection, so
 * that a rebuild cascades nowhere, and on for every other fiber.
 */
export const CurrentStep = Context.Reference<Session | undefined>("@baracus/sqlite/CurrentStep", {
  defaultValue: () => undefined
})

export type Driver = Effect.Success<ReturnType<typeof makeDriver>>

/** Shares one handle among fibers. Not built on @effect/sql-sqlite-node, which hides the handle. */
export const makeDriver = Effect.fnUntraced(function* ({ busyMillis, db, journalMode, readonly }: Handle) {
  const { attempt, connection, immediate, isStreaming } = makeConnection(db, busyMillis)
  const enforce = `PRAGMA foreign_keys = ${Number(pragmaValue(db, "foreign_keys"))}`
  const available = Effect.succeed(connection)
  let lastStep: Session | undefined
  // SQLite also rolls back by itself: on a full disk, or on a constraint declared ON CONFLICT ROLLBACK.
  const isTransaction = () => db.isOpen && db.isTransaction

  const acquirers = SqlClient.makeSqliteAcquirers({
    semaphore: Semaphore.makeUnsafe(1),
    isTransaction,
    connection: Effect.withFiber((fiber) => {
      journalMode.setIfWritten()
      const step = fiber.getRef(CurrentStep)
      if (step === lastStep) return available
      return attempt(() => {
        db.exec(step === undefined ? enforce : "PRAGMA foreign_keys = 0")
        lastStep = step
        return connection
      })
    })
  })
  let lent = 0
  const lend = Effect.sync(() => lent++)
  const takeBack = () => Effect.sync(() => lent--)
  const borrow: Borrower = (use) =>
    acquirers.borrower((connection) => Effect.acquireUseRelease(lend, () => use(connection), takeBack))
  const reserve = Effect.tap(acquirers.acquirer, Effect.acquireRelease(lend, takeBack))

  const ifFree = (fiber: Fiber.Fiber<unknown, unknown>, inTransaction: boolean) => {
    if (!db.isOpen || db.isTransaction !== inTransaction || fiber.getRef(SqlClient.SafeIntegers)) return undefined
    // Undoing a savepoint can end an open stream.
    if (inTransaction) return isStreaming() ? undefined : immediate
    if (lent > 0 || fiber.getRef(CurrentStep) !== lastStep) return undefined
    journalMode.setIfWritten()
    return immediate
  }

  const shared = {
    compiler: Statement.makeCompilerSqlite(),
    spanAttributes: [["db.system.name", "sqlite"]] as const,
    isTransaction
  }
  const driver = yield* SqlClient.make({
    ...acquirers,
    ...shared,
    acquirer: reserve,
    transactionAcquirer: reserve,
    borrower: borrow,
    driver: "sqlite-node",
    beginTransaction: readonly ? "BEGIN" : "BEGIN IMMEDIATE",
    releaseSavepoint: (name) => `RELEASE SAVEPOINT ${name}`,
    prepareTransactionControls: true
  }).pipe(Effect.provideServiceEffect(Reactivity.Reactivity, reactivity))

  const inTransaction = Effect.map(Effect.serviceOption(driver.transactionService), Option.isSome)
  /** Runs `effect` while no other fiber uses the handle, or else in the caller's transaction. */
  const exclusively = <A, E, R>(effect: Effect.Effect<A, E, R>) =>
    Effect.flatMap(inTransaction, (is) => (is ? effect : borrow(() => effect)))

  const client = Engine.makeClient({ ...shared, driver, borrow, immediate: ifFree })
  return { client, attempt, exclusively, inTransaction }
})

/** The application's own, if it has one, so that `sql.reactive` hears its invalidations. */
const reactivity = Effect.flatMap(
  Effect.serviceOption(Reactivity.Reactivity),
  Option.match({ onSome: Effect.succeed, onNone: () => Reactivity.make })
)
