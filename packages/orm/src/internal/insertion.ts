/** One INSERT statement, and the entities that come of it. */
import { countedInsert } from "./countedInsert.ts"
import type { Draft } from "./draft.ts"
import { type Raw, readTerm } from "./hydrate.ts"
import { toText } from "./kinds.ts"
import { readBack } from "./readBack.ts"
import { Peers, Row, withRoom } from "./row.ts"
import { EntitiesNotice } from "./rowsNotice.ts"
import { type Bound, selectList, type Store } from "./store.ts"
import type { Write } from "./write.ts"

/** Which columns an insert names, and which it reads back. */
export interface Shape {
  readonly given: ReadonlyArray<Bound>
  /** Those that the database fills or may change, followed by the key where that is needed to tell the rows apart. */
  readonly returned: ReadonlyArray<Bound>
  readonly filled: number
  /** Where the generated key is among the returned columns, or -1. */
  readonly identity: number
  readonly maxRows: number
}

export const maxRowsPerStatement = 256

/** Larger sizes are powers of two, so that any number of rows needs only a few prepared statements. */
const batchSize = (rows: number) => (rows < 16 ? Math.floor(rows) : 2 ** Math.floor(Math.log2(rows)))

export const shapeFor = (store: Store, { params }: Draft): Shape => {
  const given = store.columns.filter(({ index }) => params[index] !== undefined)
  const filled = store.triggered ? store.columns : store.columns.filter(({ index }) => params[index] === undefined)
  const identity = filled.findIndex(({ field, index }) => field.role === "identity" && params[index] === undefined)
  const needsKey = filled.length > 0 && identity < 0
  const hasKey = store.key.length > 0 && store.key.every((column) => given.includes(column))
  const alone = given.length === 0 || (needsKey && !hasKey)
  return {
    given,
    returned: needsKey && hasKey ? [...filled, ...store.key] : filled,
    filled: filled.length,
    identity,
    maxRows: alone ? 1 : store.dialect.maxParameters / given.length
  }
}

const sameShape = (a: Draft, b: Draft) =>
  a.params.every((param, i) => (param === undefined) === (b.params[i] === undefined))

/** The first of `drafts`, as many as one statement takes. `shape` is that of the very first. */
export const firstBatch = (shape: Shape, drafts: ReadonlyArray<Draft>) => {
  const other = drafts.findIndex((draft) => !sameShape(drafts[0]!, draft))
  return drafts.slice(0, batchSize(Math.min(other < 0 ? drafts.length : other, shape.maxRows)))
}

const insertText = (store: Store, { given, returned }: Shape, rows: number, onConflict: string, returning: boolean) =>
  store.statements.text(["insert", given, rows, returning, onConflict], () => {
    const tuple = (row: number) =>
      `(${given.map((_, i) => store.dialect.placeholder(row * given.length + i + 1)).join(", ")})`
    const values =
      given.length === 0
        ? "DEFAULT VALUES"
        : `(${given.map(({ quoted }) => quoted).join(", ")}) VALUES ${Array.from({ length: rows }, (_, row) => tuple(row)).join(", ")}`
    const givenKeys = given.filter(({ live }) => live?.generated === "identity")
    const list = [
      ...(returning ? [selectList(returned) || "1"] : []),
      ...givenKeys.flatMap(({ name }) => store.dialect.reserveKey?.(store.table, name) ?? [])
    ]
    return `INSERT INTO ${store.quoted} ${values}${onConflict}${list.length === 0 ? "" : ` RETURNING ${list.join(", ")}`}`
  })

/** RETURNING promises no order. Generated keys rise in the order of the rows, and given keys name their row. */
const inDraftOrder = (store: Store, shape: Shape, drafts: ReadonlyArray<Draft>, raws: ReadonlyArray<Raw>) => {
  const { filled, identity, returned } = shape
  if (raws.length === 1 || filled === 0) return raws
  if (identity >= 0) {
    const keyOf = (raw: Raw) => returned[identity]!.stored(raw[identity]) as number | bigint // Or else it is refused.
    return raws.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1))
  }
  const keyText = (stored: (column: Bound, i: number) => unknown) => JSON.stringify(store.key.map(stored).map(toText))
  const byKey = new Map(raws.map((raw) => [keyText((column, i) => column.stored(raw[filled + i])), raw]))
  const named = drafts.map(({ values }) => byKey.get(keyText(({ field, index }) => field.encode(values[index]))))
  // If a trigger has changed a key, the database's order is all that there is to go by.
  return named.every((raw) => raw !== undefined) ? named : raws
}

interface Options {
  /** A query may take the place of RETURNING. Only where no other statement can come between the two. */
  readonly mayCount: boolean
  /** The row whose peers the new ones join. */
  readonly after?: Row | undefined
  readonly onConflict?: string | undefined
}

/** Its result is the new entities, or none unless the database took all rows. */
export const insertion = (
  store: Store,
  shape: Shape,
  drafts: ReadonlyArray<Draft>,
  { after, onConflict = "", mayCount }: Options
): Write<ReadonlyArray<Row>> => {
  const params: Array<unknown> = []
  for (const draft of drafts) for (const { index } of shape.given) params.push(draft.params[index])
  const counted = mayCount ? countedInsert(store, shape.returned) : undefined
  return {
    text: insertText(store, shape, drafts.length, onConflict, counted === undefined),
    params,
    written: { columns: shape.given, params, rows: drafts.length },
    complete: counted === undefined ? readBack(store) : () => counted,
    oneRow: drafts.length === 1 ? "Insert" : undefined,
    conclude: (raws) => {
      if (raws.length < drafts.length) return [[], new EntitiesNotice(store, "Insert", [])]
      let peers = (after && Row.peersOf(after)) ?? new Peers(store)
      const rows = (counted ? raws : inDraftOrder(store, shape, drafts, raws)).map((raw, i) => {
        const { values } = drafts[i]!
        for (let j = 0; j < shape.filled; j++)
          values[shape.returned[j]!.index] = readTerm(store, shape.returned, raw, j)
        return store.fromValues(values, (peers = withRoom(peers)))
      })
      return [rows, new EntitiesNotice(store, "Insert", rows)]
    }
  }
}
