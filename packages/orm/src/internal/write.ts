/** Runs statements that write, and sees that each is announced. */
import type * as Cause from "effect/Cause"
import * as Clock from "effect/Clock"
import * as DateTime from "effect/DateTime"
import * as Effect from "effect/Effect"
import { isSqlError } from "effect/sql/SqlError"
import type { Failure } from "../OrmError.ts"
import { announce, announceHere } from "./announce.ts"
import type { ChangeKind } from "./catalog.ts"
import { attempt, invalidQuery, mapOrFail } from "./fail.ts"
import type { Raw } from "./hydrate.ts"
import { withInlineNotice } from "./inlineNotice.ts"
import { type Address, atMostOne } from "./key.ts"
import { missed, type Notice } from "./notice.ts"
import { type AnyFiber, operation, untracked } from "./operation.ts"
import { levelOf } from "./source.ts"
import type { Store } from "./store.ts"
import { explain, type Written } from "./violation.ts"

export const now = (fiber: AnyFiber) =>
  DateTime.makeUnsafe(Math.floor(fiber.getRef(Clock.Clock).currentTimeMillisUnsafe()))

/** All of `effect` or none. A deferred constraint shows only at the commit. */
export const atomically = <A, R>(store: Store, effect: Effect.Effect<A, Failure, R>): Effect.Effect<A, Failure, R> =>
  Effect.catchIf(store.source.engine.client.sql.withTransaction(effect), isSqlError, (cause) =>
    explain(store, cause, undefined)
  )

/** For an effect that writes with one statement at most, and so needs no savepoint in the caller's transaction. */
export const inTransaction = <A>(store: Store, effect: Effect.Effect<A, Failure>) =>
  Effect.withFiber((fiber) => (levelOf(store.source, fiber) === undefined ? atomically(store, effect) : effect))

/** The start of every method that writes. */
export const writing = <A>(store: Store, make: (fiber: AnyFiber) => Effect.Effect<A, Failure>) =>
  operation(store, (fiber) =>
    store.model.options.view
      ? invalidQuery(store, "its entity is a view, which is read-only.")
      : untracked(fiber, make(fiber))
  )

/** A query right after a write, for the written rows. */
export interface FollowUp {
  readonly text: string
  readonly params: ReadonlyArray<unknown>
  readonly toRaws: (answer: ReadonlyArray<Raw>) => ReadonlyArray<Raw>
}

export interface Write<A> {
  readonly text: string
  readonly params: ReadonlyArray<unknown>
  readonly written: Written
  /** Reads the written rows, where those that the statement returns do not tell all. */
  readonly complete?: ((raws: ReadonlyArray<Raw>) => FollowUp | undefined) | undefined
  /** What it does, if that is to one row at most, whose key stays. */
  readonly oneRow?: ChangeKind | undefined
  /** Makes the result and the notice of the returned rows. It may throw an OrmError. */
  readonly conclude: (raws: ReadonlyArray<Raw>) => readonly [A, Notice]
}

/** No interruption comes between a write and its notice, and a write whose outcome is unknown is told as missed. */
const executeHere = <A>(
  store: Store,
  { complete, conclude, params, text, written }: Write<A>,
  tell = announce
): Effect.Effect<A, Failure> => {
  const { source } = store
  const failUnknown = (cause: Cause.Cause<Failure>) =>
    Effect.andThen(Effect.ignoreCause(announce(source, missed(store.table))), Effect.failCause(cause))
  return Effect.uninterruptibleMask((restore) =>
    Effect.matchCauseEffect(restore(source.engine.client.values(text, params)), {
      onFailure: (cause) => {
        const [first] = cause.reasons
        return cause.reasons.length === 1 && first?._tag === "Fail"
          ? restore(explain(store, first.error, written))
          : failUnknown(cause)
      },
      onSuccess: (raws) => {
        const next = complete?.(raws)
        const concluded: Effect.Effect<readonly [A, Notice], Failure> =
          next === undefined
            ? attempt(() => Effect.succeed(conclude(raws)))
            : mapOrFail(source.engine.client.values(next.text, next.params), (answer) => conclude(next.toRaws(answer)))
        return Effect.matchCauseEffectEager(concluded, {
          onFailure: failUnknown,
          onSuccess: ([result, notice]) =>
            // A trigger that takes the place of a write, as for a soft delete, leaves no row to tell of.
            Effect.as(tell(source, notice.count === 0 && store.triggered ? missed(store.table) : notice), result)
        })
      }
    })
  )
}

/** Runs one statement. The notice to other nodes, and the reading back after a trigger, are atomic with it. */
export const execute = <A>(store: Store, write: Write<A>): Effect.Effect<A, Failure> =>
  store.source.engine.signals.broadcast === undefined && !store.triggered
    ? executeHere(store, write)
    : Effect.withFiber((fiber) => {
        if (levelOf(store.source, fiber) !== undefined) return executeHere(store, write)
        const text = write.oneRow && withInlineNotice(store, write.oneRow, write.text)
        return text === undefined
          ? atomically(store, executeHere(store, write))
          : executeHere(store, { ...write, text }, (source, notice) =>
              Effect.sync(() => announceHere(source, undefined, notice))
            )
      })

/**
 * Runs a write before it returns, where the engine can, and keeps it only if it concludes with a row. Such a savepoint
 * costs a fraction of one that can suspend. Undefined if nothing was kept, and then the caller goes the ordinary way.
 * It throws what `conclude` throws.
 */
export const executeAtOnce = <A>(
  store: Store,
  fiber: AnyFiber,
  describe: () => Write<A> | undefined
): Effect.Effect<A, Failure> | undefined => {
  const { source } = store
  const immediate = source.engine.signals.broadcast === undefined ? source.engine.client.immediate(fiber) : undefined
  const write = immediate && describe()
  if (immediate === undefined || write === undefined) return undefined
  const exit = immediate.transaction((values) => {
    const raws = values(write.text, write.params)
    const next = write.complete?.(raws)
    const concluded = write.conclude(next === undefined ? raws : next.toRaws(values(next.text, next.params)))
    return concluded[1].count === 0 ? undefined : concluded
  })
  if (exit === undefined) return undefined
  if (exit._tag === "Failure")
    return Effect.catch(Effect.failCause(exit.cause), (error) => explain(store, error, write.written))
  const [result, notice] = exit.value
  announceHere(source, levelOf(source, fiber), notice)
  return Effect.succeed(result)
}

/** Runs a statement that is meant for one row. Where the key may name several, it is undone if it met more. */
export const executeOnRow = <A>(store: Store, address: Address, write: Write<A>): Effect.Effect<A, Failure> =>
  store.keyIsUnique
    ? execute(store, write)
    : atomically(
        store,
        execute(store, { ...write, conclude: (raws) => write.conclude(atMostOne(store, address, raws)) })
      )
