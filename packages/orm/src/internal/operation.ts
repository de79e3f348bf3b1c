/** The start of every DAO method. */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"
import { type OrmError, ShutDown } from "../OrmError.ts"
import { attempt, fail } from "./fail.ts"
import type { Source } from "./source.ts"
import type { Store } from "./store.ts"

export type AnyFiber = Fiber.Fiber<unknown, unknown>

/** A live query's hook, told of each table before it is read. */
export const OnRead = Context.Reference<((source: Source, tables: Iterable<string>) => void) | undefined>(
  "@baracus/orm/OnRead",
  { defaultValue: () => undefined }
)

/** For the statements of a DAO, which a live query would otherwise take for raw SQL. */
export const untracked = <A, E, R>(fiber: AnyFiber, effect: Effect.Effect<A, E, R>) =>
  fiber.getRef(OnRead) === undefined ? effect : Effect.provideService(effect, OnRead, undefined)

/** Runs a query for the running fiber. Where nothing has to be waited for, it has run when this returns. */
export const readNow = ({ source }: Store, fiber: AnyFiber, text: string, params: ReadonlyArray<unknown>) => {
  const { client } = source.engine
  return client.immediate(fiber)?.values(text, params) ?? untracked(fiber, client.values(text, params))
}

/** Runs `make` when the effect runs, if the application is still open, and fails with the OrmError that it throws. */
export const operation = <A, E, R>(store: Store, make: (fiber: AnyFiber) => Effect.Effect<A, E, R>) =>
  Effect.withFiber((fiber): Effect.Effect<A, E | OrmError, R> =>
    store.source.changes.closed ? fail(new ShutDown({ table: store.table })) : attempt(() => make(fiber))
  )
