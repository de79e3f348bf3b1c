import * as Effect from "effect/Effect"
import { BeanError } from "./beanError.ts"
import { blame } from "./blame.ts"
import type { Definition, Entry } from "./definition.ts"
import { isChoice } from "./definition.ts"

const choose = (entry: Entry): Effect.Effect<Definition, unknown> => {
  if (!isChoice(entry)) return Effect.succeed(entry)
  const { config, groups, keys, mode, name, options, provides } = entry
  return config.pipe(
    Effect.catchCause((cause) => Effect.failCause(blame(cause, [name]))),
    Effect.flatMap((choice) => {
      const option = options.get(choice)
      if (option !== undefined) return choose(option)
      return new BeanError({ bean: name, reason: { _tag: "UnknownChoice", choice, choices: [...options.keys()] } })
    }),
    Effect.map((chosen) => {
      const own = chosen.groups.filter(({ key }) => key === name)
      return { ...chosen, name, provides, keys, mode, groups: [...groups, ...own] }
    })
  )
}

/** Reads the configuration behind each `Bean.choose`, and puts the chosen bean in its place. */
export const chooseAll = (entries: ReadonlyArray<Entry>): Effect.Effect<ReadonlyArray<Definition>, unknown> =>
  entries.every((entry): entry is Definition => !isChoice(entry))
    ? Effect.succeed(entries)
    : Effect.forEach(entries, choose)
