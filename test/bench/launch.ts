// From starting the process until the window takes a click: `npm run bench -- launch`.
// A debugger would slow the start, so the page is asked for its own times afterwards.
import { spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Readable, Writable } from 'node:stream'
import { setTimeout as delay } from 'node:timers/promises'
import { electronForTests } from '../../scripts/electron-for-tests'
import { displayEnvironment } from '../support/display'

const RUNS = 7
const SETTLE_MS = 3000

// The welcome has been painted, and the workspace behind it has answered.
const USABLE_AT = `performance.timeOrigin + Math.max(
  ...['first-contentful-paint', 'ready'].map((name) => performance.getEntriesByName(name)[0].startTime))`

/** Chromium's debugging protocol over its pipe: JSON messages, each ended by a zero. */
function debuggerOf({ stdio }: ChildProcess) {
  const waiting = new Map<number, (result: unknown) => void>()
  let unread = ''
  ;(stdio[4] as Readable).on('data', (data) => {
    const messages = (unread + data).split('\0')
    unread = messages.pop()!
    for (const { id, result } of messages.map((text) => JSON.parse(text))) waiting.get(id)?.(result)
  })
  return <Result>(method: string, params = {}, sessionId?: string) =>
    new Promise<Result>((resolve) => {
      const id = waiting.size + 1
      waiting.set(id, resolve as never)
      ;(stdio[3] as Writable).write(`${JSON.stringify({ id, method, params, sessionId })}\0`)
    })
}

async function secondsToLaunch(profile: string): Promise<number> {
  const switches = [`--user-data-dir=${profile}`, '--disable-gpu', '--remote-debugging-pipe']
  if (process.getuid?.() === 0) switches.push('--no-sandbox')
  const [executable, env] = [electronForTests(), { ...process.env, ...(await displayEnvironment()) }]
  const began = Date.now()
  const app = spawn(executable, ['.', ...switches], {
    env,
    detached: true,
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  })
  try {
    await delay(SETTLE_MS)
    const ask = debuggerOf(app)
    const { targetInfos } = await ask<{ targetInfos: { type: string; targetId: string }[] }>('Target.getTargets')
    const { targetId } = targetInfos.find(({ type }) => type === 'page')!
    const { sessionId } = await ask<{ sessionId: string }>('Target.attachToTarget', { targetId, flatten: true })
    const { result } = await ask<{ result: { value?: number } }>(
      'Runtime.evaluate',
      { expression: USABLE_AT },
      sessionId,
    )
    if (!result.value) throw new Error(`The window was not usable after ${SETTLE_MS} ms.`)
    return (result.value - began) / 1000
  } finally {
    process.kill(-app.pid!, 'SIGKILL')
    await once(app, 'exit')
  }
}

async function main(): Promise<void> {
  const runs = []
  while (runs.length < RUNS) {
    const profile = mkdtempSync(join(tmpdir(), 'shallot-profile-'))
    runs.push(await secondsToLaunch(profile))
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 })
  }
  const sorted = runs.sort((a, b) => a - b).map((seconds) => seconds.toFixed(2))
  console.log(`${cpus().length} × ${cpus()[0].model}, no GPU, a new user each time`)
  console.log(`Usable ${sorted[RUNS >> 1]} s after launch, the median of ${RUNS} (${sorted[0]} to ${sorted.at(-1)})`)
}

void main()
