import type { DatabaseSync, StatementSync } from "node:sqlite"
import { pragmaValue } from "./catalog.ts"
import { failureOf } from "./errors.ts"
import { fold, quoteText } from "./tokens.ts"

export type JournalMode = ReturnType<typeof makeJournalMode>

/**
 * The journal mode is stored in the file, and changing it needs the write lock. So a start with nothing pending only
 * notes that it is due. A file that is in use keeps its mode, and is tried again at the next start.
 */
export const makeJournalMode = (db: DatabaseSync, mode: string) => {
  let isDue = false
  const set = () => {
    isDue = false
    db.exec(`PRAGMA journal_mode = ${quoteText(mode)}`)
  }
  // An application that only reads asks this before every statement.
  let probe: StatementSync | undefined
  const hasWritten = () => (probe ??= db.prepare("SELECT 1 WHERE total_changes() > 0")).get() !== undefined
  const setIfDue = () => {
    if (isDue && db.isOpen && !db.isTransaction) failureOf(set)
  }
  return {
    set,
    setIfDue,
    setIfWritten: () => {
      if (isDue && db.isOpen && hasWritten()) setIfDue()
    },
    defer: () => {
      isDue = pragmaValue(db, "journal_mode") !== fold(mode)
    }
  }
}
