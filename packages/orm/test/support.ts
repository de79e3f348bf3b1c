import { Database, Migration, Operation } from "@baracus/database"
import { Dao, Entity, OrmError } from "@baracus/orm"
import { afterAll, assert, describe, it } from "@effect/vitest"
import { Effect, Layer, ManagedRuntime, Queue, type Scope, Stream } from "effect"
import { CurrentTransformer } from "effect/sql/Statement"
import { engines } from "../../database/test/engines.ts"

type Schema = ReadonlyArray<Entity.ClassOf<Entity.Any> | Operation.Operation>

/** A bean for a database with the tables of these entities, and whatever these operations make. */
export const databaseOf = (schema: Schema) => {
  const operations = schema.map((each) =>
    typeof each === "function" ? Operation.createTable(Entity.table(each)) : each
  )
  return Database.layer({ migrations: [Migration.operations(1, "tables", operations)], onProgress: () => Effect.void })
}

type Test = (
  name: string,
  body: () => Generator<Effect.Effect<unknown, unknown, Database.Database | Scope.Scope>, void, never>
) => void

/** One PostgreSQL schema for a group's tests, emptied before each. Making one takes longer than most tests. */
const recycled = (
  layer: Layer.Layer<Database.Database, unknown>,
  entities: ReadonlyArray<Entity.ClassOf<Entity.Any>>
) => {
  const runtime = ManagedRuntime.make(layer)
  afterAll(() => runtime.dispose())
  const tables = entities.map((entity) => `"${Entity.table(entity).name.replaceAll('"', '""')}"`)
  const empty = Database.Database.use(({ sql }) => sql.unsafe(`TRUNCATE ${tables.join()} RESTART IDENTITY`))
  return Layer.effectContext(Effect.promise(() => runtime.runPromise(empty).then(() => runtime.context())))
}

/**
 * Declares tests that each get an unused database on every engine, or on the one that is named. Only where `schema` has
 * an operation may they alter it.
 */
export const onEachEngine = (title: string, schema: Schema, declare: (test: Test) => void, only?: string) => {
  const chosen = engines.filter(({ name }) => name === (only ?? name))
  // A file without any test would fail.
  if (chosen.length === 0) it.skip(`${title} on ${only}`, () => {})
  for (const engine of chosen) {
    describe(`${title} on ${engine.name}`, () => {
      const fresh = Layer.provide(databaseOf(schema), Layer.unwrap(engine.fresh))
      const isPlain = schema.every((each) => typeof each === "function")
      const layer = engine.name === "postgres" && isPlain ? recycled(fresh, schema) : fresh
      declare((name, body) => {
        const run = Effect.provide(Effect.scoped(Effect.gen(body)), layer)
        it.effect(name, () => run)
        // Statements that someone observes go another way on SQLite, which must come to the same.
        if (engine.name === "sqlite") it.effect(`${name}, observed`, () => statementsOf(run))
      })
    })
  }
}

export const daoOf = Effect.fnUntraced(function* <T extends Entity.Any>(entity: Entity.ClassOf<T>) {
  class Tag extends Dao.Service<Tag>()(entity) {}
  return yield* Effect.provide(Tag, yield* Layer.build(Tag.layer))
})

/** The reason that `effect` fails with, which must have this tag. */
export const reasonOf = <A, E, R, Tag extends OrmError.Reason["_tag"]>(effect: Effect.Effect<A, E, R>, tag: Tag) =>
  Effect.map(Effect.result(effect), (result) => {
    const outcome = result._tag === "Failure" ? result.failure : "success"
    assert(
      outcome instanceof OrmError.OrmError && outcome.reason._tag === tag,
      `Expected ${tag}, got ${String(outcome)}`
    )
    return outcome.reason as Extract<OrmError.Reason, { _tag: Tag }>
  })

/** The result of `effect`, and the statements that it ran. */
export const statementsOf = Effect.fnUntraced(function* <A, E, R>(effect: Effect.Effect<A, E, R>) {
  const statements: Array<string> = []
  const result = yield* Effect.provideService(effect, CurrentTransformer, (statement) =>
    Effect.sync(() => {
      statements.push(statement.compile()[0])
      return statement
    })
  )
  return [result, statements] as const
})

export const countOf = <A, E, R>(effect: Effect.Effect<A, E, R>) =>
  Effect.map(statementsOf(effect), ([, all]) => all.length)

/** Runs a stream in the background, and gives an Effect that waits for its next element. */
export const reader = <A, E, R>(stream: Stream.Stream<A, E, R>) =>
  Effect.map(Stream.toQueue(stream, { capacity: "unbounded" }), Queue.take)

/** For input that the types would refuse, as it can come from JavaScript or a request. */
export const untyped = (value: unknown) => value as never

export type Dice = ReturnType<typeof dice>

/** Seeded random choices, from a linear congruential generator of 64 bits. */
export const dice = (seed: number) => {
  let state = BigInt(seed)
  const below = (limit: number) => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n)
    return Number((state * BigInt(limit)) >> 64n)
  }
  return { below, pick: <A>(items: ReadonlyArray<A>) => items[below(items.length)]! }
}
