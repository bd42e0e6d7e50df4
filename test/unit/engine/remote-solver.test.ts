import { MessageChannel } from 'node:worker_threads'
import { afterEach, describe, expect, it } from 'vitest'
import { createLocalSolver } from '../../../src/main/solver/local-solver'
import { RemoteSolver, serveSolver } from '../../../src/main/solver/remote-solver'
import type { Problem } from '../../../src/shared/engine/problem'
import { UserError } from '../../../src/shared/user-error'
import { makeProblem, placedCount, scatter } from '../../support/engine-problems'

const search = { mode: 'no-overlap', seed: 1 } as const
const small = { problem: scatter(30, 200), pins: [], search }
let close: () => void
afterEach(() => close())

function connect() {
  const { port1, port2 } = new MessageChannel()
  const local = createLocalSolver()
  const problemsSent: Problem[] = []
  const remote = new RemoteSolver((call) => {
    if ('problem' in call && call.problem) problemsSent.push(call.problem)
    port1.postMessage(call)
  })
  port1.on('message', (reply) => remote.receive(reply))
  port2.on(
    'message',
    serveSolver(local, (reply) => port2.postMessage(reply)),
  )
  close = () => {
    port1.close()
    local.dispose()
  }
  return { local, remote, problemsSent }
}

describe('a solver across a port', () => {
  it('gives the same solution, and ends its progress on it', async () => {
    const { local, remote } = connect()
    let last
    const solution = await remote.solve(small, { onProgress: (progress) => (last = progress) })
    expect(solution).toEqual(await local.solve(small))
    expect(last).toMatchObject({ fraction: 1, placed: placedCount(solution) })
  })

  it('sends a problem again only when it is another, or when the other side has died', async () => {
    const { remote, problemsSent } = connect()
    const other = { ...small, problem: scatter(5, 200) }
    const first = await remote.solve(small)
    expect(await remote.solve(small)).toEqual(first)
    expect((await remote.solve(other)).form).toHaveLength(5)
    remote.failRuns(new Error('It died.'))
    await remote.solve(other)
    expect(problemsSent).toEqual([small.problem, other.problem, other.problem])
  })

  it('cancels a run, and does the next', async () => {
    const { remote } = connect()
    const run = new AbortController()
    const cancelled = remote.solve(small, { signal: run.signal })
    run.abort()
    await expect(cancelled).rejects.toMatchObject({ name: 'AbortError' })
    expect(placedCount(await remote.solve(small))).toBeGreaterThan(0)
  })

  it('passes a bug on as a bug', async () => {
    const problem = makeProblem([{ x: NaN, y: 0 }])
    const error = await connect()
      .remote.solve({ problem, pins: [], search })
      .catch((thrown) => thrown)
    expect(error).not.toBeInstanceOf(UserError)
    expect(error.message).toMatch(/Site 0/)
  })
})
