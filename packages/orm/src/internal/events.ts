/** Streams that follow commits. A write only takes note and wakes them, so no listener can block or fail it. */
import type * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Queue from "effect/Queue"
import { isSqlError } from "effect/sql/SqlError"
import { CurrentTransformer } from "effect/sql/Statement"
import * as Stream from "effect/Stream"
import { maxBacklog } from "./announce.ts"
import { anyTable } from "./catalog.ts"
import type { Listener } from "./changeLog.ts"
import { fromText } from "./kinds.ts"
import { type KeyText, missed, type Notice } from "./notice.ts"
import { OnRead } from "./operation.ts"
import { orRefusal, Refusal } from "./parser.ts"
import { ambientSource, type Source } from "./source.ts"
import type { Store } from "./store.ts"

/** `wakes` emits once for any number of notices that `wanted` said yes to, and ends when the application closes. */
const makeWatcher = Effect.fnUntraced(function* (wanted: (notice: Notice) => boolean) {
  const queue = yield* Queue.dropping<void, Cause.Done>(1)
  const wake = () => Queue.offerUnsafe(queue, undefined)
  const listener: Listener = { onNotice: (notice) => wanted(notice) && wake(), onClose: () => Queue.endUnsafe(queue) }
  const sources = new Set<Source>()
  yield* Effect.addFinalizer(() =>
    Effect.sync(() => sources.forEach(({ changes }) => changes.listeners.delete(listener)))
  )
  const watch = (source: Source) => {
    sources.add(source)
    source.changes.listeners.add(listener)
    if (source.changes.closed) listener.onClose()
  }
  return { wake, wakes: Stream.fromQueue(queue), watch }
})

const concerns = (table: string, notice: Notice) => notice.table === table || notice.table === anyTable

const keyOf = ({ model }: Store, text: KeyText): unknown => {
  const values = model.key.map(({ decode, kind }, i) => decode(fromText(kind.type, text[i] ?? null)))
  return values.length < 2 ? values[0] : Object.fromEntries(model.key.map(({ name }, i) => [name, values[i]]))
}

const toChanges = (store: Store, notice: Notice) => {
  const { entities, keyColumns, kind } = notice
  // Another entity of the same table may know its rows by another key.
  const sameKey = keyColumns.length === store.key.length && store.key.every(({ name }, i) => name === keyColumns[i])
  const decoded =
    kind !== "Missed" && sameKey && orRefusal((notice) => notice.keys().map((text) => keyOf(store, text)), notice)
  if (decoded === false || decoded instanceof Refusal) return [{ _tag: "Missed" }]
  return decoded.map((key, i) => ({
    _tag: kind,
    key,
    entity: Option.filter(Option.fromUndefinedOr(entities?.[i]), (entity) => entity instanceof store.Class)
  }))
}

export const subscribe = Effect.fnUntraced(function* (store: Store) {
  let backlog: Array<Notice> = []
  let count = 0
  const { wakes, watch } = yield* makeWatcher((notice) => {
    if (!concerns(store.table, notice)) return false
    if (notice.kind === "Missed" && backlog.at(-1)?.kind === "Missed") return true
    backlog.push(notice)
    if ((count += notice.count) > maxBacklog) {
      backlog = [missed(store.table)]
      count = 0
    }
    return true
  })
  watch(store.source)
  const take = () => {
    count = 0
    return backlog.splice(0).flatMap((notice) => toChanges(store, notice))
  }
  return Stream.flattenIterable(Stream.map(wakes, take))
})

const isConnectionLoss = (error: unknown) => isSqlError(error) && error.reason._tag === "ConnectionError"

export const live = <A, E, R>(query: Effect.Effect<A, E, R>): Stream.Stream<A, E, R> =>
  Stream.unwrap(
    Effect.gen(function* () {
      const read = new Set<string>()
      const { wake, wakes, watch } = yield* makeWatcher(
        ({ table }) => table === anyTable || read.has(table) || read.has(anyTable)
      )
      // A table is watched from before it is read, so a commit during a run causes another.
      const outer = yield* CurrentTransformer
      const tracked = query.pipe(
        Effect.provideService(OnRead, (source, tables) => {
          watch(source)
          for (const table of tables) read.add(table)
        }),
        // A statement that comes here with the hook still in place is raw SQL, which may read any table.
        Effect.provideService(CurrentTransformer, (statement, sql, fiber, span) => {
          if (fiber.getRef(OnRead) !== undefined) {
            const source = ambientSource(fiber)
            if (source !== undefined) watch(source)
            read.add(anyTable)
          }
          return outer?.(statement, sql, fiber, span) ?? Effect.succeed(statement)
        })
      )
      wake()
      const run = (_: void, runs: number) => {
        read.clear()
        // The engine signals a reset when a lost connection is back, which runs the query again.
        return Effect.catchIf(
          Effect.map(tracked, (result) => [result]),
          (error) => runs > 0 && isConnectionLoss(error),
          () => Effect.succeed([])
        )
      }
      return Stream.flattenIterable(Stream.mapEffect(wakes, run))
    })
  )
