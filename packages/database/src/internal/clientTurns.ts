import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"
import * as Semaphore from "effect/Semaphore"
import type { SqlClient, TransactionConnection } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"

interface Turn {
  readonly semaphore: Semaphore.Semaphore
  /** A nested transaction is open at this level, or the commit has begun. */
  held: boolean
}

/**
 * Makes the fibers of one transaction take turns. A savepoint's rollback erases everything since the savepoint, whoever
 * wrote it, so a nested transaction holds its parent's turn from start to end, and each statement waits for the turn.
 */
export const makeTurns = (driver: SqlClient) => {
  const turns = new WeakMap<TransactionConnection.Service, Turn>()

  const levelOf = (fiber: Fiber.Fiber<unknown, unknown>) =>
    Context.getOrUndefined(fiber.context, driver.transactionService)

  const inTurn = <A, E, R>(level: TransactionConnection.Service | undefined, effect: Effect.Effect<A, E, R>) =>
    (level && turns.get(level)?.semaphore.withPermit(effect)) ?? effect

  /** Whether a statement that never suspends can do without the turn. */
  const isFree = (level: TransactionConnection.Service) => turns.get(level)?.held === false

  /** Runs `effect` with the turn, which not even such a statement gets meanwhile. */
  const holding = <A, E, R>(level: TransactionConnection.Service | undefined, effect: Effect.Effect<A, E, R>) => {
    const turn = level && turns.get(level)
    if (turn === undefined) return effect
    const mark = (held: boolean) => Effect.sync(() => (turn.held = held))
    return turn.semaphore.withPermit(Effect.ensuring(Effect.andThen(mark(true), effect), mark(false)))
  }

  const withTransaction = <R, E, A>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E | SqlError, R> =>
    Effect.withFiber((fiber) => {
      const turn: Turn = { semaphore: Semaphore.makeUnsafe(1), held: false }
      const body = Effect.flatMap(driver.transactionService, (level) => {
        turns.set(level, turn)
        // The commit takes the last turn, so it never stores half of a forked fiber's nested transaction.
        return Effect.tap(
          effect,
          Effect.map(turn.semaphore.take(1), () => (turn.held = true))
        )
      }) as Effect.Effect<A, E, R> // The driver provides its transaction service around this body.
      return holding(levelOf(fiber), Effect.ensuring(driver.withTransaction(body), turn.semaphore.releaseAll))
    })

  return { levelOf, inTurn, isFree, holding, withTransaction }
}
