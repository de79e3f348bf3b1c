/** Code that builds SQL or maps rows is synchronous, and throws its OrmError. `attempt` makes that a failure. */
import * as Effect from "effect/Effect"
import { format } from "effect/Formatter"
import { InvalidQuery, OrmError, type Reason } from "../OrmError.ts"

export const error = (reason: Reason) => new OrmError({ reason })

export const fail = (reason: Reason) => Effect.fail(error(reason))

export const invalidQuery = ({ table }: { readonly table: string }, detail: string): never => {
  throw error(new InvalidQuery({ table, detail }))
}

export const attempt = <A, E, R>(make: () => Effect.Effect<A, E, R>): Effect.Effect<A, E | OrmError, R> => {
  try {
    return make()
  } catch (thrown) {
    if (thrown instanceof OrmError) return Effect.fail(thrown)
    throw thrown
  }
}

/** `Effect.mapEager` for a function that throws OrmErrors. */
export const mapOrFail = <A, E, R, B>(self: Effect.Effect<A, E, R>, f: (a: A) => B) =>
  Effect.flatMapEager(self, (a) => attempt(() => Effect.succeed(f(a))))

/** A value in a message, cut to a readable length. */
export const show = (value: unknown): string => {
  const text = typeof value === "object" && value !== null ? "an object" : format(value)
  return text.length > 60 ? `${text.slice(0, 60)}…` : text
}
