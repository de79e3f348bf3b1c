import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type { SqlError } from "effect/sql/SqlError"
import { missed, type Notice, toPayload } from "./notice.ts"
import { type Level, levelOf, type Source } from "./source.ts"

/** The most row changes that wait for one commit, or for one listener. Past it they are told as missed. */
export const maxBacklog = 10_000

/** The notices of consecutive writes at one level of a transaction. */
interface Pending {
  readonly level: Level
  readonly notices: Array<Notice>
  readonly overflow: Set<string>
  /** Rows written on this connection since its last commit. No hook tells of a rollback, so those count too. */
  rows: number
}

const latest = new WeakMap<Level[0], Pending>()

/** A savepoint's hooks go with it if it rolls back. A new Pending at each change of level keeps the writes in order. */
const holdUntilCommit = (source: Source, level: Level, notice: Notice) => {
  const [connection] = level
  const last = latest.get(connection)
  const pending: Pending =
    last?.level === level ? last : { level, notices: [], overflow: new Set(), rows: last?.rows ?? 0 }
  pending.rows += notice.count
  if (pending.rows > maxBacklog) pending.overflow.add(notice.table)
  else pending.notices.push(notice)
  if (pending === last) return
  latest.set(connection, pending)
  const { afterCommit, transactionService } = source.engine.client.sql
  const register = afterCommit(
    Effect.sync(() => {
      latest.delete(connection)
      for (const each of pending.notices.splice(0)) source.changes.deliver(each)
      for (const table of pending.overflow) source.changes.deliver(missed(table))
    })
  )
  // A hook keeps its fiber's context, and with it the savepoint's span, which keeps the rows that were written.
  const registered = Effect.runForkWith(Context.make(transactionService, level))(register).pollUnsafe()
  // The transaction has ended since a forked fiber's write, which it may have kept.
  if (registered?._tag === "Failure") source.changes.deliver(missed(notice.table))
}

/** Makes remembered relations stale now, and tells this node's listeners once the write is committed. */
export const announceHere = (source: Source, level: Level | undefined, notice: Notice): void => {
  if (notice.count === 0) return
  if (level === undefined) return source.changes.deliver(notice)
  source.changes.touch(notice)
  holdUntilCommit(source, level, notice)
}

/** The same, and tells other nodes too. */
export const announce = (source: Source, notice: Notice): Effect.Effect<void, SqlError> =>
  Effect.withFiber((fiber) => {
    announceHere(source, levelOf(source, fiber), notice)
    const { broadcast } = source.engine.signals
    return broadcast === undefined || notice.count === 0
      ? Effect.void
      : broadcast.send(toPayload(notice, broadcast.maxBytes))
  })
