import * as Layer from "effect/Layer"
import { BeanError, invalid } from "./beanError.ts"
import { checkTag, fromLayer, withMode } from "./declare.ts"
import type { Entry, Tag } from "./definition.ts"
import { entriesOf } from "./layers.ts"

/** Lists the beans of all members, each once. Modules leave no trace, which lets an override reach any depth. */
export const flatten = (members: ReadonlyArray<unknown>): ReadonlyArray<Entry> => {
  const all = new Set<Entry>()
  members.forEach((member, index) => {
    const entries = entriesOf(member)
    if (entries === undefined) {
      const hint = Layer.isLayer(member)
        ? "Wrap a plain Layer in Bean.fromLayer."
        : Array.isArray(member)
          ? "Spread the array: Application.make(...beans)."
          : "A circular import can leave it undefined."
      throw invalid(`number ${index + 1}`, `it is neither a bean nor an application. ${hint}`)
    }
    for (const entry of entries) all.add(entry)
  })
  return [...all]
}

/** Puts the replacement where the bean for `tag` stood. It takes over that bean's mode and groups. */
export const override = (application: unknown, tag: Tag, replacement: Layer.Any): ReadonlyArray<Entry> => {
  const { key } = checkTag(tag, "Application.override")
  const entries = entriesOf(application)
  if (entries === undefined) {
    throw invalid(
      key,
      "Application.override needs an application. Use it before Layer.provide, which gives a plain Layer."
    )
  }
  if (!Layer.isLayer(replacement)) throw invalid(key, "its replacement must be a Layer. Wrap a value in Bean.value.")
  const providesTag = (entry: Entry) => entry.keys.includes(key)
  const old = entries.find(providesTag)
  if (old === undefined) throw new BeanError({ bean: key, reason: { _tag: "NothingToOverride" } })

  const added = entriesOf(replacement) ?? [fromLayer(replacement, { name: old.name, provides: old.provides }, [tag])]
  if (!added.some(providesTag)) throw invalid(key, "its replacement does not provide it.")
  const inherit = (entry: Entry): Entry => {
    const kept = old.groups.filter((member) => entry.keys.includes(member.key))
    const mode = entry.mode === "eager" ? old.mode : entry.mode
    if (kept.length === 0 && mode === entry.mode) return entry
    return withMode({ ...entry, groups: [...kept, ...entry.groups] }, mode)
  }
  const replacements = added.map((entry) => (providesTag(entry) ? inherit(entry) : entry))
  return [...new Set(entries.flatMap((entry) => (entry === old ? replacements : providesTag(entry) ? [] : [entry])))]
}
