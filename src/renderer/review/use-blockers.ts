import { useEffect, useState } from 'react'
import type { SheetLabel } from '../../shared/protocol/sheet-updates'
import { request } from '../bridge'
import { useListedLabels } from './listed-labels'

/** Milliseconds. Rows that only pass by in a scroll are not asked about. */
const REST_BEFORE_ASKING = 60

const waiting = new Map<object, { key: string; answer(blockers: string[]): void }>()
let timer: ReturnType<typeof setTimeout> | undefined

async function askForAll(): Promise<void> {
  const asked = [...waiting.values()]
  waiting.clear()
  if (asked.length === 0) return
  const answers = await request('listBlockers', { keys: asked.map(({ key }) => key) })
  asked.forEach(({ answer }, index) => answer(answers[index]))
}

/** The labels that this one overlaps, or that stand in its way. The rows in view share one request. */
export function useBlockers({ key, status, conflict }: SheetLabel): SheetLabel[] {
  const labels = useListedLabels()
  const [blockers, setBlockers] = useState<string[]>([])
  const isBlocked = conflict || status === 'unplaced'
  useEffect(() => {
    if (!isBlocked) return
    const ticket = {}
    waiting.set(ticket, { key, answer: setBlockers })
    clearTimeout(timer)
    timer = setTimeout(askForAll, REST_BEFORE_ASKING)
    return () => void waiting.delete(ticket)
  }, [key, isBlocked, labels])
  return isBlocked ? blockers.flatMap((blocker) => labels.get(blocker) ?? []) : []
}
