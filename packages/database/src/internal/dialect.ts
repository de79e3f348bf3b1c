import type * as Effect from "effect/Effect"
import type { SqlError } from "effect/sql/SqlError"
import type * as Stream from "effect/Stream"
import type { Client } from "../Engine.ts"
import type { Column, ColumnType, Table } from "../Table.ts"

/**
 * What a query reads or writes, and the one form in which each crosses this seam:
 *
 * - `integer` a safe integer, `real` a number other than NaN, `instant` epoch milliseconds in the years 1 to 9999
 * - `bigint` a bigint of 64 bits, `boolean` a boolean, `bytes` a Uint8Array
 * - `text` well-formed text without NUL, `json` JSON text, `uuid` text with hyphens, `date` text like `2026-03-04`
 * - `decimal` text like `-12.5`, which on its way out of the database may have trailing zeros or an exponent
 */
export type ValueType = Exclude<ColumnType, "other"> | "bigint"

/** A value in the form of its `ValueType`. */
export type Value = string | number | bigint | boolean | Uint8Array

/** Adds a parameter and gives its placeholder. Call it in the order in which the placeholders appear in the text. */
export type Bind = (parameter: unknown) => string

/** How one column carries one type. An absent function changes nothing, and none of them is given NULL. */
export interface Codec {
  readonly type: ValueType
  /** The column cannot hold this type at all. */
  readonly mismatch?: boolean
  /** Why the column would not give `value` back unchanged, as in "would be rounded to 2 places". */
  readonly refuse?: (value: Value) => string | undefined
  /** Makes a parameter. */
  readonly encode?: (value: Value) => unknown
  /** Reads what the driver gave, with or without `select`. What it does not recognise, it returns as it is. */
  readonly decode?: (raw: unknown) => unknown
  /** Wraps the column in a select list. */
  readonly select?: (sql: string) => string
  /** Wraps both sides of `=`, and a grouping key, so that equal values match. */
  readonly equality?: (sql: string) => string
  /** Wraps both sides of `<` or `>`, and a sort key, so that numbers sort by size and text by code point. */
  readonly ordering?: (sql: string) => string
  /** Two parameters that every stored form of `value` lies between. They let a wrapped comparison use an index. */
  readonly bounds?: (value: Value) => readonly [low: unknown, high: unknown]
}

/** A search for literal text. */
export interface Search {
  readonly text: string
  readonly at: "start" | "end" | "anywhere"
  readonly ignoreCase: boolean
}

/** A constraint that a statement broke. */
export interface Violation {
  readonly kind: "unique" | "foreignKey" | "notNull" | "check"
  /** The columns of the written table that it covers. Empty where the engine does not tell. */
  readonly columns: ReadonlyArray<string>
  readonly constraint?: string
}

/**
 * How one engine spells queries and carries values. What is not here is written in the SQL that engines share: names
 * in double quotes, `NULLS FIRST`, `IS NOT TRUE`, `LIMIT`, `RETURNING`, `ON CONFLICT` and window functions.
 */
export interface Dialect {
  /** The placeholder of the parameter at `position`, counted from 1. */
  readonly placeholder: (position: number) => string
  /** The most parameters that one statement takes. */
  readonly maxParameters: number
  /** How `column` carries `type`. Without a column, how the result of `aggregate` does. */
  readonly codec: (type: ValueType, column?: Column) => Codec
  /** The condition that the column `sql` is one of `values`, in the same text however many they are. */
  readonly isIn: (sql: string, codec: Codec, values: ReadonlyArray<Value>, bind: Bind) => string
  /** A SELECT of `rows` as the columns `c0`, `c1`, …, beside each row's position from 0 as `i`. */
  readonly tuples: (codecs: ReadonlyArray<Codec>, rows: ReadonlyArray<ReadonlyArray<Value>>, bind: Bind) => string
  /** The condition that the text `sql` holds the search. */
  readonly search: (sql: string, search: Search, bind: Bind) => string
  /** An aggregate of the column `sql`, NULL over no rows. `avg` is a `real`; the others are exact and keep the type. */
  readonly aggregate: (name: "sum" | "avg" | "min" | "max", sql: string, codec: Codec) => string
  /**
   * A condition that only values meet which the codec of `type` reads as such, and no infinite number. Absent where a
   * column holds nothing but values of its own type.
   */
  readonly holds?: (sql: string, type: ValueType) => string
  /** What follows a SELECT to keep other transactions from changing its rows, with a leading space. */
  readonly forUpdate: string
  /**
   * SQL for the number of rows that the last statement wrote. Present only where the keys that one insert generates are
   * consecutive and above all others, so that they can be known without RETURNING.
   */
  readonly writtenCount?: string
  /** A statement that waits until no other transaction holds `name`. Absent where transactions never overlap. */
  readonly lock?: (name: string, bind: Bind) => string
  /**
   * An expression for the RETURNING list of an insert that gives an identity column its value, which keeps that value
   * from being generated later. Absent where the database sees to that.
   */
  readonly reserveKey?: (table: string, column: string) => string
  /** Each trigger's table, and the tables that it writes to. Without `writes`, it may write to any. */
  readonly triggers: (
    client: Client
  ) => Effect.Effect<ReadonlyArray<{ readonly table: string; readonly writes?: ReadonlyArray<string> }>, SqlError>
  /** Reads a query's rows as they are when it starts, `size` at a time. Other queries can run between the chunks. */
  readonly cursor: (
    client: Client,
    query: { readonly text: string; readonly params: ReadonlyArray<unknown>; readonly size: number }
  ) => Stream.Stream<ReadonlyArray<ReadonlyArray<unknown>>, SqlError>
  /** The constraint that a write to `table` broke, if that is what `error` says. */
  readonly violation: (client: Client, error: SqlError, table: Table) => Effect.Effect<Violation | undefined, SqlError>
}
