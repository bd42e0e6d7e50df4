import { expect } from '@playwright/test'
import type { RunningApp } from './electron-app'

/** For Electron's sendInputEvent. Null lets a turn go by. */
export type InputEvent = Record<string, unknown> | null

/** Milliseconds between events, as from an ordinary mouse. */
const MOUSE_INTERVAL = 8

// These are text because the test runner's compiler adds helpers to named functions, which the app does not have.

/** A timer that is late by n milliseconds means that the thread answered nothing for that long. */
const HEARTBEAT = `{
  let last = performance.now()
  globalThis.longestGap = 0
  setInterval(() => {
    const now = performance.now()
    globalThis.longestGap = Math.max(globalThis.longestGap, now - last)
    last = now
  }, 10)
}`

/** For each animation frame in which the value of `progress` changed, the time until the next animation frame. */
const recordFrames = (progress: string) => `{
  const gaps = (globalThis.frameGaps = [])
  let [time, drawn] = [0, ${progress}]
  const tick = () => {
    const now = performance.now()
    if (time && ${progress} !== drawn) gaps.push(now - time)
    ;[time, drawn] = [now, ${progress}]
    if (globalThis.frameGaps === gaps) requestAnimationFrame(tick)
  }
  requestAnimationFrame(tick)
}`

const rounded = (milliseconds: number) => Number(milliseconds.toFixed(1))

/** Times the frames and the stalls of a running app. */
export class FrameWatch {
  private constructor(private readonly running: RunningApp) {}

  static async start(running: RunningApp): Promise<FrameWatch> {
    await running.window.evaluate(HEARTBEAT)
    await running.app.evaluate(HEARTBEAT)
    await running.window.evaluate(() => {
      globalThis.shallot.onWorkspaceEvent((event) => {
        if (event.type === 'state') globalThis.tasks?.push(event.state.task?.kind ?? 'idle')
      })
    })
    return new FrameWatch(running)
  }

  /** Waits until the task that `start` sets off has begun and ended. */
  async during(task: string, start: () => Promise<unknown>): Promise<void> {
    const { window } = this.running
    await window.evaluate('globalThis.tasks = []')
    await start()
    await expect
      .poll(() => window.evaluate('tasks.join()'), { timeout: 120_000, intervals: [100] })
      .toMatch(new RegExp(`${task}.*idle$`))
  }

  async stalls(work: () => Promise<unknown>): Promise<{ window: number; main: number; seconds: number }> {
    const { window, app } = this.running
    await Promise.all([window.evaluate('longestGap = 0'), app.evaluate('globalThis.longestGap = 0')])
    const start = performance.now()
    await work()
    const seconds = rounded((performance.now() - start) / 1000)
    const gaps = await Promise.all([
      window.evaluate<number>('longestGap'),
      app.evaluate<number>('globalThis.longestGap'),
    ])
    return { window: rounded(gaps[0]), main: rounded(gaps[1]), seconds }
  }

  /** Plays the events from the main process at a mouse's pace, whether or not the window keeps up. */
  async frames(
    events: InputEvent[],
    settle: () => Promise<unknown>,
    progress = 'sheetProbe.repaints()',
  ): Promise<Record<string, number>> {
    const { window, app } = this.running
    await window.evaluate(recordFrames(progress))
    await app.evaluate(
      async ({ BrowserWindow }, { events, interval }) => {
        const start = performance.now()
        for (const [turn, event] of events.entries()) {
          await new Promise((resolve) => setTimeout(resolve, start + turn * interval - performance.now()))
          if (event) BrowserWindow.getAllWindows()[0].webContents.sendInputEvent(event as never)
        }
      },
      { events, interval: MOUSE_INTERVAL },
    )
    const end = performance.now()
    await settle()
    const sharpAfter = performance.now() - end
    const gaps = await window.evaluate<number[]>('{ const gaps = frameGaps; frameGaps = null; gaps }')
    gaps.sort((a, b) => a - b)
    const at = (share: number) => rounded(gaps[Math.ceil(share * gaps.length) - 1])
    return { frames: gaps.length, median: at(0.5), p95: at(0.95), worst: at(1), 'sharp after': Math.round(sharpAfter) }
  }
}
