/** Decides whether a relation is answered from memory, and how many peers load it together when it is not. */
import * as Arr from "effect/Array"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Latch from "effect/Latch"
import * as Option from "effect/Option"
import { activeTransactionConnection } from "effect/sql/SqlClient"
import { Detached, LazyLoadForbidden, ShutDown } from "../OrmError.ts"
import { anyTable } from "./catalog.ts"
import { attempt, fail } from "./fail.ts"
import { type Batch, Failed, fetch } from "./fetch.ts"
import { type Link, nameOf, sameFamily, sameLink } from "./link.ts"
import { type AnyFiber, OnRead } from "./operation.ts"
import { classOf, type Peers, Row, windowSize } from "./row.ts"
import { type Level, levelOf } from "./source.ts"
import type { Store } from "./store.ts"

export const LazyLoads = Context.Reference<boolean>("@baracus/orm/LazyLoads", { defaultValue: () => true })

/** Answers that were read at one transaction level. No other level sees them, so they go with a rollback. */
interface Memory {
  readonly level: Level | undefined
  /** The ChangeLog's time before the first of them was read. */
  readonly since: number
  /** By the row's place among its peers, with holes for the rows that have none yet. */
  readonly answers: Array<unknown>
  tables: ReadonlyArray<string>
  loading: Latch.Latch | undefined
  /** How many rows the last load was for. */
  size: number
  /** How often it has answered for another row than the time before. */
  uses: number
  lastUsed: number
}

/** One relation of one window of peers. */
export interface Slot {
  readonly link: Link
  memory: Memory | undefined
  /** How many rows the first load of a new Memory is for. */
  size: number
  loaded: boolean
}

const growth = 16

/** Past so many variants, one that no getter declares has options that depend on the row, and is loaded for that row. */
const maxBatchedVariants = 4
const maxVariants = 64

const addSlot = (peers: Peers, row: Row, link: Link): Slot => {
  const variants = (peers.slots ??= []).filter((slot) => sameFamily(slot.link, link))
  if (variants.length >= maxVariants) peers.slots.splice(peers.slots.indexOf(variants[maxBatchedVariants]!), 1)
  const isShared = variants.length < maxBatchedVariants || nameOf(row, link) !== undefined
  const slot = { link, memory: undefined, size: isShared ? windowSize : 1, loaded: false }
  peers.slots.push(slot)
  return slot
}

const slotOf = (peers: Peers | undefined, link: Link) => peers?.slots?.find((slot) => sameLink(slot.link, link))

/** A loop that writes as it goes uses each Memory for one row, and so comes to load one row at a time. */
const discard = (slot: Slot) => {
  if (slot.memory !== undefined) slot.size = slot.memory.uses > 1 ? slot.memory.uses * growth : 1
  slot.memory = undefined
}

export const forget = (row: Row, link: Link) => {
  const slot = slotOf(Row.peersOf(row), link)
  if (slot !== undefined) discard(slot)
}

const answerFrom = (memory: Memory, index: number) => {
  if (memory.lastUsed !== index) memory.uses++
  memory.lastUsed = index
  const answer = memory.answers[index]
  return answer instanceof Failed ? fail(answer.reason) : Effect.succeed(answer)
}

const loadBatch = (store: Store, fiber: AnyFiber, link: Link, rows: ReadonlyArray<Row>, replacement: boolean) => {
  if (link.kind !== "custom") return attempt(() => fetch(store, fiber, { link, rows, replacement }))
  fiber.getRef(OnRead)?.(store.source, [anyTable])
  return Effect.flatMap(
    Effect.suspend(() => link.load(rows)),
    (answers): Effect.Effect<Batch> =>
      answers.length === rows.length
        ? Effect.succeed({ answers, tables: [anyTable] })
        : Effect.die(
            new Error(
              `A loader for "${store.table}" gave ${answers.length} answers for ${rows.length} rows. Give one each.`
            )
          )
  )
}

/** Loads for the row at `index`, and for the next of its peers that have no answer. */
const load = (store: Store, fiber: AnyFiber, peers: Peers, slot: Slot, index: number) => {
  const size = slot.memory === undefined ? slot.size : slot.memory.size * growth
  const memory = (slot.memory ??= {
    level: levelOf(store.source, fiber),
    since: store.source.changes.now,
    answers: [],
    tables: [anyTable],
    loading: undefined,
    size,
    uses: 0,
    lastUsed: -1
  })
  const batch: Array<Row> = []
  for (let step = 0; step < peers.rows.length && batch.length < size; step++) {
    const at = (index + step) % peers.rows.length
    if (!(at in memory.answers)) batch.push(peers.rows[at]!)
  }
  const replacement = slot.loaded || peers.replacement
  const loaded = Effect.flatMapEager(loadBatch(store, fiber, slot.link, batch, replacement), ({ answers, tables }) => {
    batch.forEach((row, i) => (memory.answers[Row.indexOf(row)] = answers[i]))
    memory.size = size
    memory.tables = tables
    slot.loaded = true
    return answerFrom(memory, index)
  })
  if (Exit.isExit(loaded)) return loaded
  // Those who wait look again afterwards, so one fiber's failure or interruption is not theirs.
  return Effect.uninterruptibleMask((restore) => {
    const loading = (memory.loading = Latch.makeUnsafe())
    const done = Effect.suspend(() => {
      memory.loading = undefined
      return loading.open
    })
    return Effect.ensuring(restore(loaded), done)
  })
}

const describe = (row: Row, link: Link) =>
  nameOf(row, link) ??
  (link.kind === "custom" ? "a custom relation" : `the relation to "${link.target["~model"].table}"`)

const detached = (row: Row, link: Link) => {
  const model = classOf(row)["~model"]
  const isNone = (name: string) => row[name] === null || (Option.isOption(row[name]) && Option.isNone(row[name]))
  return link.kind === "one" && Arr.ensure(link.fields).some(isNone)
    ? Effect.succeedNone
    : fail(new Detached({ table: model.table }))
}

export const follow = (row: Row, link: Link, fiber: AnyFiber): Effect.Effect<unknown, unknown> => {
  const peers = Row.peersOf(row)
  const preset = peers?.presets?.find(([other]) => sameLink(other, link))
  if (preset !== undefined) return Effect.succeed(preset[1])
  const store = peers?.store
  if (peers === undefined || store === undefined) return detached(row, link)
  const { source, table } = store
  if (source.changes.closed) return fail(new ShutDown({ table }))

  const index = Row.indexOf(row)
  const level = levelOf(source, fiber)
  const slot = slotOf(peers, link) ?? addSlot(peers, row, link)
  const { memory } = slot
  if (memory === undefined || memory.level !== level || source.changes.changedSince(memory.since, memory.tables)) {
    discard(slot)
  } else if (index in memory.answers) {
    fiber.getRef(OnRead)?.(source, memory.tables)
    const answer = answerFrom(memory, index)
    // A forked fiber can outlive its transaction, and must not see what was rolled back.
    return level === undefined ? answer : Effect.andThen(activeTransactionConnection(level), answer)
  } else if (memory.loading !== undefined) {
    return Effect.flatMap(memory.loading.await, () => follow(row, link, fiber))
  }
  return slot.loaded || peers.replacement || fiber.getRef(LazyLoads)
    ? load(store, fiber, peers, slot, index)
    : fail(new LazyLoadForbidden({ table, relation: describe(row, link) }))
}
