/** The news of one write, and its form on the way to other nodes. */
import type { Signal } from "@baracus/database/Engine"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import { anyTable, type ChangeKind } from "./catalog.ts"
import type { Row } from "./row.ts"

/** The values of a key's columns, as text. */
export type KeyText = ReadonlyArray<string | null>

export interface Notice {
  readonly table: string
  readonly kind: ChangeKind
  readonly count: number
  readonly keyColumns: ReadonlyArray<string>
  /** Lazy, since most writes have no listener. */
  keys(): ReadonlyArray<KeyText>
  readonly entities?: ReadonlyArray<Row> | undefined
}

/** Rows of `table` may have changed. */
export const missed = (table: string): Notice => ({ table, kind: "Missed", count: 1, keyColumns: [], keys: () => [] })

// Nodes of different releases run side by side, so what one cannot read counts as a change to everything.
const decode = Schema.decodeUnknownOption(
  Schema.fromJsonString(
    Schema.Struct({
      table: Schema.String,
      kind: Schema.Literals(["Insert", "Update", "Delete", "Missed"]),
      keyColumns: Schema.Array(Schema.String),
      keys: Schema.Array(Schema.Array(Schema.NullOr(Schema.String)))
    })
  )
)

export const fromSignal = (signal: Signal): Notice =>
  Option.match(signal._tag === "Message" ? decode(signal.payload) : Option.none(), {
    onNone: () => missed(anyTable),
    onSome: ({ keys, ...rest }) => ({ ...rest, count: keys.length, keys: () => keys })
  })

const encode = (notice: Notice) =>
  JSON.stringify({ table: notice.table, kind: notice.kind, keyColumns: notice.keyColumns, keys: notice.keys() })

/** SQL that gives the payload for the one row that a statement returns. Engines differ on a backslash in a literal. */
export const toPayloadSql = (table: string, kind: ChangeKind, key: ReadonlyArray<{ name: string; sql: string }>) => {
  const start = JSON.stringify({ table, kind, keyColumns: key.map(({ name }) => name) }).slice(0, -1)
  const values = key.map(({ sql }) => `"' || CAST(${sql} AS TEXT) || '"`)
  return start.includes("\\") ? undefined : `'${start.replaceAll("'", "''")},"keys":[[${values.join()}]]}'`
}

const utf8 = new TextEncoder()

/** The most telling payload that fits: the rows' keys, or else the table, or else nothing. */
export const toPayload = (notice: Notice, maxBytes: number): string => {
  const payload = notice.count > maxBytes ? undefined : encode(notice)
  if (payload !== undefined && utf8.encode(payload).length <= maxBytes) return payload
  return notice.kind === "Missed" ? "" : toPayload(missed(notice.table), maxBytes)
}
