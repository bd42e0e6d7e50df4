import { InvalidArgumentError, type Option } from 'commander'
import type { Project } from '../../shared/document/schema/project'

/** Flags that change a project's settings. A flag that is left out must leave its setting alone. */
export interface FlagGroup<Flags = never> {
  options(): Option[]
  apply(project: Project, flags: Flags): Project | Promise<Project>
}

/** Reads a flag's value as a number from `least` to `most`. */
export function numberBetween(least: number, most: number, { whole = false } = {}): (text: string) => number {
  return (text) => {
    const number = text.trim() === '' ? NaN : Number(text)
    if (number >= least && number <= most && (!whole || Number.isInteger(number))) return number
    throw new InvalidArgumentError(`Give a ${whole ? 'whole ' : ''}number from ${least} to ${most}.`)
  }
}
