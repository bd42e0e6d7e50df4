import { sameItems } from '../remember-last'

type Stage<Inputs extends unknown[], Result> = (...inputs: Inputs) => Result

/**
 * Holds the last result of each stage, with the inputs that gave it. A stage is a named function of its inputs alone.
 * It runs again only when one of them is not the same object as last time, or a list not of the same objects.
 */
export class StageCache {
  private readonly results = new Map<unknown, { inputs: unknown[]; result: unknown }>()
  private readonly scopes = new Map<string, StageCache>()

  /** `runs` counts how often each stage has run, by its name, in this scope and those within it. */
  constructor(readonly runs = new Map<string, number>()) {}

  run<Inputs extends unknown[], Result>(stage: Stage<Inputs, Result>, ...inputs: Inputs): Result {
    return this.remember(stage, inputs, () => stage(...inputs))
  }

  /** As `run`, and a result that equals the last is the last. So a change that makes no difference stops here. */
  steady<Inputs extends unknown[], Result>(stage: Stage<Inputs, Result>, ...inputs: Inputs): Result {
    return this.remember<Result>(stage, inputs, (last) => {
      const result = stage(...inputs)
      return isEqual(last, result) ? (last as Result) : result
    })
  }

  /** For a stage that takes its last result after its inputs, and mends that. */
  mend<Inputs extends unknown[], Result>(
    stage: Stage<[...Inputs, previous?: Result], Result>,
    ...inputs: Inputs
  ): Result {
    return this.remember<Result>(stage, inputs, (last) => (stage as Stage<unknown[], Result>)(...inputs, last))
  }

  /** For work that only these inputs should bring about again, though it reads more. */
  remember<Result>(stage: { name: string }, inputs: unknown[], work: (last: Result | undefined) => Result): Result {
    const last = this.results.get(stage)
    if (last && inputs.every((input, at) => isSame(input, last.inputs[at]))) return last.result as Result
    const result = work(last?.result as Result | undefined)
    this.runs.set(stage.name, (this.runs.get(stage.name) ?? 0) + 1)
    this.results.set(stage, { inputs, result })
    return result
  }

  /** Each frame, layer and label rule has a cache of its own. */
  scope(name: string): StageCache {
    if (!this.scopes.has(name)) this.scopes.set(name, new StageCache(this.runs))
    return this.scopes.get(name)!
  }

  /** Lets go of the scopes of what is no longer there. */
  keepOnly(names: string[]): void {
    for (const name of this.scopes.keys()) if (!names.includes(name)) this.scopes.delete(name)
  }
}

function isSame(a: unknown, b: unknown): boolean {
  return Object.is(a, b) || (Array.isArray(a) && Array.isArray(b) && sameItems(a, b))
}

/** For plain data and typed arrays. */
function isEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || a.constructor !== b.constructor) return false
  if (Array.isArray(a) || ArrayBuffer.isView(a)) {
    const [first, second] = [a as ArrayLike<unknown>, b as ArrayLike<unknown>]
    if (first.length !== second.length) return false
    for (let at = 0; at < first.length; at++)
      if (first[at] !== second[at] && !isEqual(first[at], second[at])) return false
    return true
  }
  const [first, second] = [a as Record<string, unknown>, b as Record<string, unknown>]
  return [...Object.keys(first), ...Object.keys(second)].every((name) => isEqual(first[name], second[name]))
}
