import { execFileSync } from 'node:child_process'
import { sharedPath } from './shared-data'

export interface Verdict {
  streets: number
  named: number
  inStreet: number
  keyed: number
  astray: number
  missing: string[]
}

/** Checks a report's street names against the data, with a script that shares nothing with Shallot. */
export function judgeStreets(report: string, roads: string): Verdict {
  const output = execFileSync('/usr/bin/python3', [sharedPath('bench', 'judge-streets.py'), report, roads], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
  })
  return JSON.parse(output)
}
