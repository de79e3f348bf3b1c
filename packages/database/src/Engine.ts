/**
 * All that differs between databases. An engine package provides this service; neither migrations nor the ORM ask
 * which engine they run on.
 */
import type { Lease } from "@baracus/core/Lifecycle"
import * as Context from "effect/Context"
import * as Data from "effect/Data"
import type * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { SqlError } from "effect/sql/SqlError"
import type { DatabaseError } from "./DatabaseError.ts"
import * as client from "./internal/client.ts"
import type { Bind, Codec, Dialect, Search, Value, ValueType, Violation } from "./internal/dialect.ts"
import type { Backups, Change, Migrator } from "./internal/enginePorts.ts"
import type { Table } from "./Table.ts"

export type { Backups, Bind, Change, Codec, Dialect, Migrator, Search, Value, ValueType, Violation }

/** Runs SQL. All members share one set of connections and transactions. */
export type Client = client.Client

/** Runs SQL on a database in this process, before the call returns. */
export type Immediate = client.Immediate

/** What an engine knows of its driver. */
export type ClientOptions = client.ClientOptions

/** Builds an engine's `Client` on an Effect SQL driver. It keeps a savepoint's rollback from undoing other fibers' work. */
export const makeClient: (options: ClientOptions) => Client = client.makeClient

/** News of the data from outside this application. After a `Reset`, anything may have changed. */
export type Signal = { readonly _tag: "Message"; readonly payload: string } | { readonly _tag: "Reset" }

/** How applications that share a database hear of each other's commits, and of a restore. */
export interface Signals {
  /** Calls `listener` synchronously with each signal until the Scope closes. */
  readonly listen: (listener: (signal: Signal) => void) => Effect.Effect<void, never, Scope.Scope>
  /** Absent where the engine cannot reach other applications. */
  readonly broadcast?: {
    readonly maxBytes: number
    /**
     * One line of text reaches every other application when the caller's transaction commits, and never if it rolls
     * back.
     */
    readonly send: (payload: string) => Effect.Effect<void, SqlError>
    /**
     * An SQL expression that sends the value of the SQL expression `payload`. In the RETURNING list of a statement
     * outside a transaction, it saves making one.
     */
    readonly expression?: (payload: string) => string
  }
}

/** The table that records applied steps. */
export const historyTable = "baracus_migrations"

/** Why an engine could not make a change. The runner reports it as the cause of a failed step. */
export class ChangeError extends Data.TaggedError("ChangeError")<{
  readonly message: string
  /** The statement that failed, where one did. */
  readonly statement?: string | undefined
  readonly cause?: unknown
}> {}

/** What an engine provides. */
export interface Service {
  /** The key of this engine's text in a step that has one text per engine, such as `sqlite`. */
  readonly name: string
  /** Names the database in messages. It never holds a password. */
  readonly label: string
  readonly client: Client
  readonly dialect: Dialect
  readonly signals: Signals
  readonly migrator: Migrator
  /** Acquires the lease of this name, which one user of the database holds at a time, and never beyond its death. */
  readonly lease: (name: string) => Lease["acquire"]
  /** Absent where backups are the job of the database's own tools, or there is no file to copy. */
  readonly backups?: Backups | undefined
  /** Says what a driver's error means for the database as a whole. The reason `Failed` stands for all else. */
  readonly explain: (error: SqlError) => DatabaseError
  /** The user's tables and views as they are now, or just those named. `historyTable` comes only by name. */
  readonly tables: (names?: ReadonlyArray<string>) => Effect.Effect<ReadonlyArray<Table>, SqlError>
}

/** The database before migration. Applications use `Database`, which is the same database after it. */
export class Engine extends Context.Service<Engine, Service>()("@baracus/database/Engine") {}
