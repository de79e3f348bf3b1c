import type { Codec, Dialect, Value } from "@baracus/database/Engine"
import * as Effect from "effect/Effect"
import * as Hex from "effect/encoding/Hex"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import { codec, holds } from "./dialectCodec.ts"
import { foldCase } from "./dialectFunctions.ts"
import { triggers, violation } from "./dialectSchema.ts"

const toJson = (codec: Codec, value: Value): string => {
  const parameter = codec.encode === undefined ? value : codec.encode(value)
  if (typeof parameter === "string") return JSON.stringify(parameter)
  if (parameter instanceof Uint8Array) return `"${Hex.encode(parameter)}"`
  return parameter === Infinity ? "9e999" : parameter === -Infinity ? "-9e999" : String(parameter)
}

const fromJson = (codec: Codec, sql: string) => (codec.type === "bytes" ? `unhex(${sql})` : sql)

let cursors = 0

/** An open statement would hold the only connection, so the rows wait in a temporary table, which is on disk. */
const cursor: Dialect["cursor"] = ({ values }, { params, size, text }) =>
  Stream.unwrap(
    Effect.gen(function* () {
      const table = `temp.baracus_cursor_${cursors++}`
      // A rollback or a closed connection has dropped the table already.
      yield* Effect.addFinalizer(() => Effect.ignore(values(`DROP TABLE IF EXISTS ${table}`, [])))
      yield* values(`CREATE TABLE ${table} AS ${text}`, params)
      return Stream.paginate(0, (read) =>
        Effect.map(
          values(`SELECT * FROM ${table} WHERE _rowid_ > ? ORDER BY _rowid_ LIMIT ?`, [read, size]),
          (rows) => [rows.length === 0 ? [] : [rows], rows.length < size ? Option.none() : Option.some(read + size)]
        )
      )
    })
  )

export const dialect: Dialect = {
  placeholder: () => "?",
  maxParameters: 32_766,
  codec,
  isIn: (sql, codec, values, bind) => {
    const list = bind(`[${values.map((value) => toJson(codec, value)).join()}]`)
    const item = fromJson(codec, "value")
    return `${codec.equality?.(sql) ?? sql} IN (SELECT ${codec.equality?.(item) ?? item} FROM json_each(${list}))`
  },
  tuples: (codecs, rows, bind) => {
    const list = bind(`[${rows.map((row) => `[${row.map((value, i) => toJson(codecs[i]!, value)).join()}]`).join()}]`)
    const columns = codecs.map((codec, i) => `${fromJson(codec, `value ->> ${i}`)} AS c${i}`)
    return `SELECT key AS i, ${columns.join(", ")} FROM json_each(${list})`
  },
  // LIKE ignores the case of ASCII letters only, and limits the length of its pattern.
  search: (sql, { at, ignoreCase, text }, bind) => {
    const within = ignoreCase ? `baracus_lower(${sql})` : sql
    const wanted = ignoreCase ? foldCase(text) : text
    return at === "end" && wanted !== ""
      ? `substr(${within}, -length(${bind(wanted)})) = ${bind(wanted)}`
      : `instr(${within}, ${bind(wanted)}) ${at === "start" ? "= 1" : "> 0"}`
  },
  aggregate: (name, sql, codec) =>
    name === "avg"
      ? `avg(${sql})`
      : codec.type === "decimal"
        ? `baracus_decimal_${name}(${sql})`
        : `${name}(${codec.ordering?.(sql) ?? sql})`,
  holds,
  forUpdate: "",
  writtenCount: "changes()",
  triggers,
  cursor,
  violation
}
