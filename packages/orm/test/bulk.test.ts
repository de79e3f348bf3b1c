/** Inserts that are large enough for SQLite to work out their keys in the place of returning them. */
import { Operation } from "@baracus/database"
import { Database } from "@baracus/database/Database"
import { Column, Entity } from "@baracus/orm"
import { expect } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { daoOf, onEachEngine, reasonOf, statementsOf } from "./support.ts"

const named = (table: string) =>
  class Named extends Entity.Class<Named>(table)({ id: Column.id(), name: Schema.String }) {}

const [Plain, Rising, Replacing, Ignoring, Twinned, Echoing] = [
  "plain",
  "rising",
  "replacing",
  "ignoring",
  "twinned",
  "echoing"
].map(named)

class Word extends Entity.Class<Word>("word")({ name: Schema.String }, { key: "name" }) {}

const schema = Operation.sql(`
  CREATE TABLE plain (id INTEGER PRIMARY KEY, name TEXT NOT NULL);
  CREATE TABLE rising (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL);
  CREATE TABLE replacing (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE ON CONFLICT REPLACE);
  CREATE TABLE ignoring (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE ON CONFLICT IGNORE);
  CREATE TABLE word (name TEXT NOT NULL PRIMARY KEY ON CONFLICT IGNORE);
  CREATE TABLE twinned (id INTEGER PRIMARY KEY, name TEXT NOT NULL);
  CREATE TRIGGER twin AFTER INSERT ON twinned BEGIN INSERT INTO twinned (name) VALUES ('twin'); END;
  CREATE TABLE echoing (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE ON CONFLICT REPLACE);
  CREATE TABLE child (parent REFERENCES echoing ON DELETE CASCADE);
  CREATE TRIGGER echo AFTER DELETE ON child BEGIN INSERT INTO echoing VALUES (100, 'echo'); END`)

const names = (count: number, prefix = "n") => Array.from({ length: count }, (_, i) => ({ name: `${prefix}${i}` }))

onEachEngine(
  "a large insert",
  [schema],
  (test) => {
    test("gives each row its own key, whatever keys were used before", function* () {
      for (const entity of [Plain, Rising, Replacing]) {
        const dao = yield* daoOf(entity)
        yield* dao.insertAll([
          { id: -5, name: "low" },
          { id: 70, name: "n0" },
          { id: 900, name: "gone" }
        ])
        yield* dao.deleteById(900)
        const [saved, statements] = yield* statementsOf(dao.insertAll(names(300)))
        expect(statements[0]).not.toContain("RETURNING")
        expect(saved).toEqual((yield* dao.loadAll()).slice(-300))
      }
    })

    test("keeps the keys of concurrent inserts apart, also within one transaction", function* () {
      const dao = yield* daoOf(Plain)
      const both = Effect.forEach(["a", "b"], (prefix) => dao.insertAll(names(600, prefix)), { concurrency: 2 })
      const saved = [yield* both, yield* (yield* Database).transaction(both)].flat(2)
      expect(saved.toSorted((a, b) => a.id - b.id)).toEqual(yield* dao.loadAll())
    })

    test("tells its rows from those that a trigger adds", function* () {
      const dao = yield* daoOf(Twinned)
      expect(yield* dao.insertAll(names(64))).toEqual((yield* dao.loadAll()).filter(({ name }) => name !== "twin"))
    })

    test("tells its row from one that comes of the row it replaces", function* () {
      const dao = yield* daoOf(Echoing)
      yield* (yield* Database).sql`INSERT INTO child VALUES (${(yield* dao.insert({ name: "a" })).id})`
      expect(yield* dao.insert({ name: "a" })).toEqual(yield* dao.getBy("name", "a"))
    })

    test("names the exact key that is too large", function* () {
      yield* (yield* Database).sql`INSERT INTO plain VALUES (${2n ** 53n}, 'high')`
      const { key } = yield* reasonOf((yield* daoOf(Plain)).insert({ name: "a" }), "UndecodableRow")
      expect(key).toEqual({ id: 2n ** 53n + 1n })
    })

    test("fails whole if the database skips a row", function* () {
      for (const entity of [Ignoring, Word]) {
        const dao = yield* daoOf(entity)
        expect((yield* Effect.flip(dao.insertAll([...names(63), { name: "n0" }]))).message).toContain("skipped a row")
        expect(yield* dao.count()).toBe(0)
        expect(yield* dao.insertAll(names(64))).toHaveLength(64)
      }
    })

    test("fails whole where its keys would be too large for a number, or random", function* () {
      const [dao, { sql }] = [yield* daoOf(Plain), yield* Database]
      for (const id of [2n ** 53n - 64n, 2n ** 63n - 1n]) {
        yield* sql`INSERT INTO plain VALUES (${id}, 'high')`
        yield* reasonOf(dao.insertAll(names(64)), "UndecodableRow")
        expect(yield* dao.deleteAll()).toBe(1)
      }
    })
  },
  "sqlite"
)
