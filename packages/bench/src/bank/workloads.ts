import { type Contender, forms, scaled, spread, usualForms, type Workload } from "../harness/workload.ts"
import type { Change, Filter, NewAccount } from "./bank.ts"
import { accountCount, customerCount, sqliteBank } from "./data.ts"

const times = <A>(count: number, make: (index: number) => A) => Array.from({ length: count }, (_, i) => make(i))

export const ids = (count: number) => (scale: number) =>
  times(scaled(count, scale), (i) => spread(i, accountCount(scale)))

const allAccounts = "SELECT * FROM account ORDER BY id"

/** What is the same on both engines. */
export const tasks = {
  loadAll: { title: "`loadAll`, 10,000 rows", method: "loadAll", input: () => undefined },
  insertAll: {
    title: "`insertAll`, 10,000 rows",
    method: "insertAll",
    input: (scale: number) =>
      times(accountCount(scale), (i): NewAccount => ({
        owner: (i % customerCount(scale)) + 1,
        bank: `Bank ${i % 50}`,
        iban: `DE893704004405${10_000_000 + i}`,
        balance: spread(i, 9973)
      })),
    written: allAccounts
  },
  relations: { title: "2,000 customers and their accounts", method: "relations", input: () => undefined },
  page: {
    title: "1,000 filtered, ordered pages",
    method: "page",
    input: (scale: number) =>
      times(scaled(1_000, scale), (i): Filter => {
        const from = spread(i, customerCount(scale))
        return { from, to: from + 9, least: spread(i, 3000) }
      })
  },
  update: {
    title: "2,000 single updates in a transaction",
    method: "update",
    input: (scale: number) => ids(2_000)(scale).map((id, i): Change => ({ id, balance: i + 1 })),
    reset: "UPDATE account SET balance = 0 WHERE balance <> 0",
    written: allAccounts
  }
}

const at = (file: string) => `bank/contenders/${file}`
const baracus: Contender = { library: "Baracus", form: "usual", module: at("baracusSqlite"), open: "usual" }

const contenders = [
  ...forms("node:sqlite", at("nodeSqlite"), "usual", "fastest"),
  baracus,
  { ...baracus, form: "no eval", nodeFlags: ["--disallow-code-generation-from-strings"] },
  ...forms("Baracus", at("baracusTransformed"), "transformed"),
  ...forms("Drizzle", at("drizzleSqlite"), "usual", "prepared", "fastest"),
  ...forms("Kysely", at("kyselySqlite"), "usual", "fastest"),
  ...forms("MikroORM", at("mikroOrm"), "usual", "fastest"),
  ...forms("TypeORM", at("typeOrm"), "usual", "fastest"),
  ...forms("SqlModel", at("sqlModel"), "usual", "fastest")
]

export const aheadOfUsualForms = usualForms("Drizzle", "Kysely", "MikroORM", "TypeORM", "SqlModel")

/** The contenders' files import single modules. The docs import these whole packages, which take longer to load. */
const indexes: Record<string, ReadonlyArray<string>> = {
  Baracus: ["effect", "@baracus/core", "@baracus/database", "@baracus/orm", "@baracus/sqlite"],
  SqlModel: ["effect", "effect/schema", "effect/sql", "@effect/sql-sqlite-node"]
}

const starters = contenders
  .filter(({ form }) => form === "usual")
  .flatMap((contender) => {
    const nodeFlags = indexes[contender.library]?.map((name) => `--import=${name}`)
    const unbundled = nodeFlags
      ? [
          { ...contender, nodeFlags },
          { ...contender, form: "single modules" }
        ]
      : [contender]
    return contender.library === "node:sqlite"
      ? unbundled
      : [...unbundled, { ...contender, form: "bundled", bundled: true }]
  })

const onSqlite = { contenders, fixture: sqliteBank }

export const sqliteWorkloads: ReadonlyArray<Workload> = [
  {
    ...onSqlite,
    name: "getById",
    title: "10,000 × `getById`",
    method: "getById",
    input: ids(10_000),
    targets: [
      { library: "Kysely", form: "usual", atMost: 0.6 },
      { library: "node:sqlite", atMost: 2.5 }
    ]
  },
  { ...onSqlite, ...tasks.loadAll, name: "loadAll", targets: usualForms("Drizzle") },
  {
    ...onSqlite,
    ...tasks.insertAll,
    name: "insertAll",
    reset: "DELETE FROM account",
    targets: [{ library: "Drizzle", form: "prepared", atMost: 1 }]
  },
  {
    ...onSqlite,
    ...tasks.relations,
    name: "relations",
    targets: [{ library: "Drizzle", form: "prepared", atMost: 0.8 }]
  },
  { ...onSqlite, ...tasks.page, name: "page", targets: aheadOfUsualForms },
  { ...onSqlite, ...tasks.update, name: "update", targets: aheadOfUsualForms },
  {
    ...onSqlite,
    name: "start",
    title: "Process start to first query",
    method: "getById",
    input: () => [1],
    contenders: starters,
    cold: true,
    targets: aheadOfUsualForms
  }
]
