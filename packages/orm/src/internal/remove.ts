import * as Effect from "effect/Effect"
import { keysNotice, returningKey } from "./rowsNotice.ts"
import type { Store } from "./store.ts"
import { targetCondition, targetOf, targetParams, withTarget } from "./target.ts"
import { nothingWritten } from "./violation.ts"
import { executeOnRow, type Write, writing } from "./write.ts"

export const deletion = (store: Store, text: string, params: ReadonlyArray<unknown>): Write<number> => ({
  text,
  params,
  written: nothingWritten,
  conclude: (raws) => [raws.length, keysNotice(store, "Delete", raws)]
})

const notDeleted = () => Effect.succeed(false)

export const remove = (store: Store, row: unknown) =>
  writing(store, () => {
    const target = targetOf(store, row)
    const text = store.statements.text(
      ["delete", target.version === undefined],
      () => `DELETE FROM ${store.quoted} WHERE ${targetCondition(store, target, 0)}${returningKey(store)}`
    )
    return Effect.flatMap(
      executeOnRow(store, target.address, { ...deletion(store, text, targetParams(target)), oneRow: "Delete" }),
      (count) =>
        count > 0 || target.version === undefined
          ? Effect.succeed(count > 0)
          : withTarget(store, target, { found: notDeleted, gone: notDeleted })
    )
  })
