import { memo, type ReactNode, useEffect, useState } from 'react'
import type { SheetLabel } from '../../shared/protocol/sheet-updates'
import { grouped, listed } from '../../shared/text/phrases'
import type { WorkspaceState } from '../../shared/protocol/workspace-state'
import { request } from '../bridge'
import { CommandButton } from '../commands/command-button'
import { EmptyNote } from '../controls/layout'
import { Select } from '../controls/select'
import { useWorkspace } from '../store'
import { useUnhurried } from '../use-unhurried'
import { LabelList } from './label-list'
import { useListedLabels } from './listed-labels'
import { Orphans } from './orphans'
import { labelsToReview, useReview, type ListName } from './review-order'
import './review.css'

const NOTHING: Record<ListName, string> = {
  problems: 'Every label has its place, and none overlaps.',
  conflicts: 'No label overlaps another.',
  unplaced: 'Every label has its place.',
  pinned: 'Drag a label to pin it.',
  hidden: 'No label is hidden.',
}

export function ReviewPanel(): ReactNode {
  const list = useReview((state) => state.list)
  const isFirstPlacing = useIsFirstPlacing()
  const all = useListedLabels()
  const labels = isFirstPlacing ? null : labelsToReview(all, list)
  const hasDetail = list !== 'pinned' && list !== 'hidden'
  return (
    <div className="list-panel">
      <ReviewTools />
      <Orphans />
      {labels?.length ? (
        <LabelList
          key={list}
          name="Labels to review"
          labels={labels}
          rowHeight={hasDetail ? 58 : 26}
          detail={hasDetail ? (label) => <Trouble label={label} /> : undefined}
        />
      ) : (
        <EmptyNote>{labels ? NOTHING[list] : 'Placing the labels…'}</EmptyNote>
      )}
    </div>
  )
}

/** Until then every label is unplaced, and there is nothing to review. */
function useIsFirstPlacing(): boolean {
  return useWorkspace(({ task, counts }) => task?.kind === 'placing' && counts.placed === 0)
}

const countsOf = ({ counts }: WorkspaceState): WorkspaceState['counts'] => counts

const ReviewTools = memo(function ReviewTools(): ReactNode {
  const list = useReview((state) => state.list)
  const { conflicts, unplaced, pinned, hidden } = useUnhurried(useWorkspace, countsOf)
  const isFirstPlacing = useIsFirstPlacing()
  const option = (value: ListName, name: string, count: number) => ({
    value,
    label: isFirstPlacing ? name : `${name} (${grouped(count)})`,
  })
  return (
    <div className="list-tools">
      <Select
        label="Labels to list"
        hideLabel
        value={list}
        onChange={(list) => useReview.setState({ list, visited: null })}
        options={[
          option('problems', 'To review', conflicts + unplaced),
          option('conflicts', 'Overlapping', conflicts),
          option('unplaced', 'Unplaced', unplaced),
          option('pinned', 'Pinned', pinned),
          option('hidden', 'Hidden', hidden),
        ]}
      />
      <CommandButton id="previous-problem" />
      <CommandButton id="next-problem" />
    </div>
  )
})

function Trouble({ label }: { label: SheetLabel }): ReactNode {
  const names = useBlockers(label).map(({ text }) => text)
  const blockers = listed([...new Set(names)], 3)
  const [reason, culprits] = label.conflict
    ? [
        label.status === 'pinned' ? 'Pinned where it overlaps' : 'Placed where it overlaps',
        blockers && `Touches ${blockers}`,
      ]
    : [label.reason, blockers && `Blocked by ${blockers}`]
  return (
    <>
      <span className="listed-detail" title={reason}>
        {reason}
      </span>
      <span className="listed-detail" title={culprits}>
        {culprits}
      </span>
    </>
  )
}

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
function useBlockers({ key, status, conflict }: SheetLabel): SheetLabel[] {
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
