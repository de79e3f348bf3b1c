import { expect, it } from "@effect/vitest"
import { Deferred, Effect, Exit, Fiber, Stream } from "effect"
import { SafeIntegers } from "effect/sql/SqlClient"
import { DatabaseSync } from "node:sqlite"
import { make } from "../src/internal/make.ts"
import { file } from "./file.ts"

const table = "CREATE TABLE t (x UNIQUE ON CONFLICT ROLLBACK, y REFERENCES t (x) DEFERRABLE INITIALLY DEFERRED)"

const open = Effect.fnUntraced(function* (options = {}) {
  const { filename, values } = yield* file(table)
  const { client } = yield* make({ filename, busyTimeout: 60_000, ...options })
  const atOnce = (work) => Effect.withFiber((fiber) => Effect.succeed(client.immediate(fiber)?.transaction(work)))
  return { ...client, atOnce, filename, stored: () => values("SELECT x FROM t ORDER BY x") }
})

const insert =
  (x, y = null) =>
  (values) =>
    values("INSERT INTO t VALUES (?, ?)", [x, y]) && x

it.effect("keeps work that gives a result, and undoes work that gives none or throws", () =>
  Effect.gen(function* () {
    const { atOnce, stored, transaction } = yield* open()
    const threeWays = Effect.fnUntraced(function* (x) {
      expect(yield* atOnce(insert(x))).toEqual(Exit.succeed(x))
      expect(yield* atOnce((values) => void insert(x + 1)(values))).toBeUndefined()
      const thrown = yield* Effect.exit(atOnce((values) => insert(x + 2)(values).nothing()))
      expect(Exit.hasDies(thrown)).toBe(true)
    })
    yield* threeWays(10)
    yield* transaction(threeWays(20))
    yield* Effect.flip(transaction(Effect.andThen(threeWays(30), Effect.fail("no"))))
    expect(stored()).toEqual([10, 20])
  })
)

it.effect("fails where the commit does, or where SQLite ends the transaction, and leaves the connection usable", () =>
  Effect.gen(function* () {
    const { atOnce, stored, transaction } = yield* open()
    expect((yield* Effect.flip(yield* atOnce(insert(1, 99)))).message).toContain("FOREIGN KEY")
    const ended = Effect.gen(function* () {
      yield* atOnce(insert(2))
      expect((yield* Effect.flip(yield* atOnce(insert(2)))).message).toContain("UNIQUE")
      expect(yield* atOnce(insert(3))).toBeUndefined()
    })
    yield* Effect.flip(transaction(ended))
    yield* atOnce(insert(4))
    expect(stored()).toEqual([4])
  })
)

it.effect("does nothing while another fiber has the connection, or its transaction's turn", () =>
  Effect.gen(function* () {
    const { atOnce, sql, stored, transaction } = yield* open()
    const during = Effect.fnUntraced(function* (hold, x) {
      const gate = yield* Deferred.make()
      const holder = yield* Effect.forkChild(hold(Deferred.await(gate)), { startImmediately: true })
      expect(yield* atOnce(insert(0))).toBeUndefined()
      yield* Deferred.succeed(gate, undefined)
      yield* Fiber.join(holder)
      yield* atOnce(insert(x))
    })
    yield* during(transaction, 1)
    yield* during((wait) => Effect.scoped(Effect.andThen(sql.reserve, wait)), 2)
    yield* transaction(during(transaction, 3))
    expect(stored()).toEqual([1, 2, 3])
  })
)

it.effect("does nothing for a fiber that outlived its transaction, even while the next one is open", () =>
  Effect.gen(function* () {
    const { atOnce, transaction } = yield* open()
    const inside = Effect.context()
    for (const ended of [yield* transaction(inside), yield* Effect.flip(transaction(Effect.flip(inside)))]) {
      expect(yield* transaction(Effect.setContext(atOnce(insert(1)), ended))).toBeUndefined()
    }
  })
)

it.effect("does nothing while another process holds up the write or its commit", () =>
  Effect.gen(function* () {
    const { atOnce, filename, stored } = yield* open({ pragmas: { journal_mode: "delete" } })
    using other = new DatabaseSync(filename)
    for (const lock of ["BEGIN IMMEDIATE", "BEGIN; SELECT * FROM t"]) {
      other.exec(lock)
      expect(yield* atOnce(insert(1))).toBeUndefined()
      other.exec("COMMIT")
    }
    yield* atOnce(insert(2))
    expect(stored()).toEqual([2])
  })
)

it.effect("does nothing while a stream is open, which undoing would end once the schema has changed", () =>
  Effect.gen(function* () {
    const { atOnce, sql, stored, transaction } = yield* open()
    const fill = sql`CREATE TABLE many AS
      WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 600) SELECT i FROM n`
    const rows = Stream.tap(sql`SELECT * FROM many`.stream, () => atOnce(() => undefined))
    const count = fill.pipe(Effect.andThen(Stream.runCount(rows)), Effect.tap(atOnce(insert(1))))
    expect([yield* transaction(count), stored()]).toEqual([600, [1]])
  })
)

it.effect("leaves integers to SafeIntegers", () =>
  Effect.gen(function* () {
    const { values } = yield* open()
    expect(yield* Effect.provideService(values("SELECT 1", []), SafeIntegers, true)).toEqual([[1n]])
  })
)

it.effect("lets other fibers run during a loop of statements", () =>
  Effect.gen(function* () {
    const { values } = yield* open()
    let count = 0
    const other = yield* Effect.forkChild(Effect.sync(() => count))
    for (; count < 1000; count++) yield* values("SELECT 1", [])
    expect(yield* Fiber.join(other)).toBeLessThan(150)
  })
)
