/** Lets a write of one row tell other nodes in its own RETURNING list, which spares it a transaction. */
import type { ChangeKind } from "./catalog.ts"
import { toPayloadSql } from "./notice.ts"
import type { Bound, Store } from "./store.ts"

/** The database spells such a value as `toText` does, and in characters that JSON need not escape. */
const isPlainText = ({ codec, live }: Bound) =>
  live?.type === "integer" ? codec.type === "integer" || codec.type === "bigint" : live?.type === "uuid"

/** `text` with one more returned column, which sends the notice. Undefined where the engine or the key does not allow it. */
export const withInlineNotice = (store: Store, kind: ChangeKind, text: string): string | undefined => {
  const { key, source, table } = store
  const expression = source.engine.signals.broadcast?.expression
  if (expression === undefined || store.triggered || key.length === 0 || !key.every(isPlainText)) return undefined
  const notifying = store.statements.text(["notify", kind], () => {
    const payload = toPayloadSql(table, kind, key)
    return payload === undefined ? "" : expression(payload)
  })
  return notifying === "" ? undefined : store.statements.text(["notifying", text], () => `${text}, ${notifying}`)
}
