import { NodeFileSystem } from "@effect/platform-node"
import { expect, it } from "@effect/vitest"
import { Effect, Fiber, FileSystem } from "effect"
import { make } from "../src/internal/make.ts"

const open = (filename = ":memory:", busyTimeout = 60_000) =>
  Effect.map(make({ filename, busyTimeout }), ({ client }) => client)

it.effect("refuses several statements in one text, and runs none of them", () =>
  Effect.gen(function* () {
    const { sql } = yield* open()
    expect((yield* Effect.flip(sql`CREATE TABLE a (x); CREATE TABLE b (x)`)).message).toContain("several statements")
    expect(yield* sql`SELECT name FROM sqlite_schema WHERE name <> 'ü;'; -- a remark; /* and one more */`).toEqual([])
  })
)

it.effect("reads an integer past 2^53 as a bigint, and its neighbours as numbers", () =>
  Effect.gen(function* () {
    const { values } = yield* open()
    expect(yield* values("SELECT 1, 9007199254740993", [])).toEqual([[1, 9007199254740993n]])
  })
)

it.effect("a statement that ran before a table changed reads the new columns", () =>
  Effect.gen(function* () {
    const { sql } = yield* open()
    yield* sql`CREATE TABLE t AS SELECT 1 AS a`
    yield* sql`SELECT * FROM t`
    yield* sql`SELECT * FROM t`.values
    yield* sql`ALTER TABLE t ADD b DEFAULT 2`
    expect(yield* sql`SELECT * FROM t`).toEqual([{ a: 1, b: 2 }])
    expect(yield* sql`SELECT * FROM t`.values).toEqual([[1, 2]])
  })
)

it.effect("gives as values just the rows that it gives as objects, in their order", () =>
  Effect.gen(function* () {
    const { sql, values } = yield* open()
    yield* sql`CREATE TABLE t (id INTEGER PRIMARY KEY, n REAL, s TEXT COLLATE NOCASE, x)`
    yield* sql`INSERT INTO t VALUES (1, 2, 'b', x'00ff'), (2, 9e999, 'A', x''), (3, -1.5, 'a' || char(0) || '😀', NULL),
      (4, NULL, '007', 7), (5, 2, 'B', '7')`
    for (const text of [
      "SELECT * FROM t ORDER BY s DESC, id",
      "SELECT * FROM t ORDER BY id DESC",
      "SELECT * FROM t ORDER BY n, id DESC LIMIT 3 OFFSET 1",
      "SELECT * FROM t WHERE id > 5",
      "SELECT DISTINCT n FROM t ORDER BY 1 DESC",
      "SELECT s, count(*) AS c, max(id) AS m FROM t GROUP BY s ORDER BY m DESC",
      "SELECT max(id) AS m, s FROM t",
      "SELECT id, row_number() OVER (ORDER BY s, id) AS r FROM t ORDER BY r DESC",
      "SELECT a.id, b.x FROM t a LEFT JOIN t b ON b.id = a.id + 3 ORDER BY b.id DESC, a.id",
      "SELECT id, (SELECT 7) AS seven FROM t",
      "SELECT EXISTS (SELECT 1 FROM t u WHERE u.n = t.id) AS e, id IN (SELECT n FROM t) AS i FROM t",
      "SELECT * FROM (SELECT id, (SELECT count(*) FROM t u WHERE u.id < t.id) AS c FROM t) WHERE id = 2",
      "SELECT s FROM t UNION ALL SELECT id FROM t",
      "SELECT id FROM t ORDER BY id DESC;",
      "SELECT id FROM t ORDER BY id DESC -- a remark",
      `SELECT ${Array.from({ length: 1500 }, (_, i) => `${i} AS c${i}`)}`
    ]) {
      expect(yield* values(text, []), text).toEqual((yield* sql.unsafe(text)).map(Object.values))
    }
    const late = "SELECT CASE WHEN id < ? THEN id ELSE json('{') END FROM t"
    expect((yield* Effect.flip(values(late, [4]))).message).toContain("malformed JSON")
    expect(yield* values(late, [9])).toEqual([[1], [2], [3], [4], [5]])
  })
)

it.effect("after SQLite ended a transaction by itself, its later statements do not commit one by one", () =>
  Effect.gen(function* () {
    const { sql, transaction } = yield* open()
    yield* sql`CREATE TABLE t (a NOT NULL ON CONFLICT ROLLBACK)`
    const writes = Effect.andThen(Effect.ignore(sql`INSERT INTO t VALUES (NULL)`), sql`INSERT INTO t VALUES (1)`)
    expect((yield* Effect.flip(transaction(writes))).message).toContain("rolled this transaction back")
    expect(yield* sql`SELECT a FROM t`).toEqual([])
  })
)

it.effect("waits for another connection's lock while other fibers run, up to the timeout", () =>
  Effect.gen(function* () {
    const filename = `${yield* (yield* FileSystem.FileSystem).makeTempDirectoryScoped()}/shared.db`
    const [holder, patient, hasty] = yield* Effect.all([open(filename), open(filename), open(filename, 5)])
    yield* holder.sql`CREATE TABLE t (a)`
    const waiting = yield* holder.transaction(
      Effect.gen(function* () {
        const fiber = yield* Effect.forkChild(patient.sql`INSERT INTO t VALUES (1)`, { startImmediately: true })
        expect((yield* Effect.flip(hasty.sql`INSERT INTO t VALUES (2)`)).reason._tag).toBe("LockTimeoutError")
        return fiber
      })
    )
    yield* Fiber.join(waiting)
    expect(yield* holder.sql`SELECT a FROM t`).toEqual([{ a: 1 }])
  }).pipe(Effect.provide(NodeFileSystem.layer))
)
