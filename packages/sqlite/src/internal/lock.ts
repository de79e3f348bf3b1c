import * as Effect from "effect/Effect"
import * as Semaphore from "effect/Semaphore"
import * as fs from "node:fs"
import { explain, failureOf, isBusy } from "./errors.ts"
import { nodeSqlite } from "./nodeSqlite.ts"
import type { Handle } from "./open.ts"
import { whileLocked } from "./waiting.ts"

/*
 * The migration lock, like each lease, is SQLite's exclusive lock on an empty file beside the database. The system
 * frees it when its holder dies, so there is no stale lock to time out or to break. An error names that file, since
 * advice such as to move it away must not be taken for the database.
 */

const identityOf = (path: string) => {
  const stats = fs.statSync(path, { bigint: true, throwIfNoEntry: false })
  return stats && `${stats.ino} ${stats.birthtimeNs}`
}

const take = (path: string) => {
  for (;;) {
    const identity = identityOf(path)
    const db = new (nodeSqlite().DatabaseSync)(path)
    try {
      db.exec("PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE")
    } catch (error) {
      db.close()
      throw error
    }
    // The last holder removes the file, and a lock on a removed file keeps nobody out.
    if (identity !== undefined && identity === identityOf(path)) return db
    db.close()
  }
}

const fileLock = (path: string, onWait: Effect.Effect<void>, pauseMillis?: number) => {
  const attempt = Effect.acquireRelease(
    Effect.try({ try: () => take(path), catch: (cause) => explain(path, cause) }),
    (db) =>
      Effect.sync(() => {
        // Windows cannot remove an open file. It stays there, which does no harm.
        failureOf(() => fs.rmSync(path))
        db.close()
      })
  )
  const isHeld = ({ cause }: { readonly cause?: unknown }) => isBusy(cause)
  return attempt.pipe(
    Effect.catchIf(isHeld, () => Effect.andThen(onWait, whileLocked(attempt, isHeld, Infinity, pauseMillis))),
    Effect.asVoid
  )
}

/** No other process can reach a database in memory. */
export const makeLock = ({ path }: Handle, suffix: string, pauseMillis?: number) => {
  const inMemory = Semaphore.makeUnsafe(1)
  return (onWait: Effect.Effect<void>) =>
    path === undefined ? Effect.asVoid(inMemory.takeScoped(1)) : fileLock(path + suffix, onWait, pauseMillis)
}

/** A process may stand by for days, so it asks less often than one that waits for a migration. */
const leasePauseMillis = 500

/** A lock on a file cannot be lost while its holder lives. */
export const makeLease = (handle: Handle) => {
  const locks = new Map<string, ReturnType<typeof makeLock>>()
  return (name: string) => {
    // Few applications take a lease, and all would wait for an import.
    const { createHash } = process.getBuiltinModule("node:crypto")
    const suffix = `-lease-${createHash("sha256").update(name).digest("hex").slice(0, 16)}`
    const lock = locks.get(name) ?? makeLock(handle, suffix, leasePauseMillis)
    locks.set(name, lock)
    return Effect.as(lock(Effect.void), { lost: Effect.never })
  }
}
