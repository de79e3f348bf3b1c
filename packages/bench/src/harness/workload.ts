/** One way to use one library. */
export interface Contender {
  readonly library: string
  /** `usual` is what its docs show, and `fastest` the best that its API allows. */
  readonly form: string
  /** The file, below `src/`, and the name of its export, which is an `Open`. */
  readonly module: string
  readonly open: string
  readonly nodeFlags?: ReadonlyArray<string>
  /** The module is made into one file with all that it imports. Only for a cold start. */
  readonly bundled?: boolean
}

/**
 * Connects to the database at `location` for as long as the process lives, and gives a method for each workload that
 * this form has a way to do.
 */
export type Open<Methods> = (location: string) => Promise<Partial<Methods>>

/** A contender's own copy of the data. The harness reaches it through the bare driver. */
export interface Fixture {
  readonly location: string
  readonly query: (text: string) => Promise<ReadonlyArray<unknown>>
  readonly close: () => Promise<void>
}

/** Baracus may take at most `atMost` times as long as this form of the library, or else as its fastest. */
export interface Target {
  readonly library: string
  readonly form?: string
  readonly atMost: number
}

/** One row of the table. `scale` multiplies each of its sizes. */
export interface Workload {
  readonly name: string
  readonly title: string
  /** The method of the contenders that is timed. */
  readonly method: string
  readonly input: (scale: number) => unknown
  readonly contenders: ReadonlyArray<Contender>
  readonly fixture?: (scale: number) => Promise<Fixture>
  /** SQL that runs before each sample, outside the timing. */
  readonly reset?: string
  /** A query for what a sample wrote. Its rows are part of the result. */
  readonly written?: string
  /** Times a whole process, from its start to its answer. */
  readonly cold?: boolean
  readonly targets: ReadonlyArray<Target>
}

/** The contenders that one module exports, each under the name of its form. */
export const forms = (library: string, module: string, ...names: ReadonlyArray<string>): Array<Contender> =>
  names.map((form) => ({ library, form, module, open: form }))

export const usualForms = (...libraries: ReadonlyArray<string>): Array<Target> =>
  libraries.map((library) => ({ library, form: "usual", atMost: 1 }))

export const label = ({ form, library }: Pick<Contender, "library" | "form">) => `${library}, ${form}`

export const scaled = (size: number, scale: number) => Math.ceil(size * scale)

/** The same well-spread numbers from 1 to `max` in every run. */
export const spread = (index: number, max: number) => ((index * 7919) % max) + 1
