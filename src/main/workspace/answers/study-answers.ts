import { onionPeels } from '../../../shared/engine/onion'
import type { Solution } from '../../../shared/engine/problem'
import type { Algorithm } from '../../../shared/engine/solver'
import { letterFrame } from '../../../shared/labelling/placement/letter-frame'
import { pinsOf } from '../../../shared/labelling/placement/placement'
import { problemOf } from '../../../shared/labelling/plan/plan-labels'
import { ALGORITHM_NAMES, type Peels, type studyRequests } from '../../../shared/protocol/study-requests'
import { UserError } from '../../../shared/user-error'
import { placementFrom, withSolution } from '../placing/place-labels'
import type { Answers, Workspace } from '../state/workspace'

function peels(workspace: Workspace): Peels {
  const [{ plan }] = workspace.requireSheet().frames
  const pinned = new Set(pinsOf(plan).map((pin) => pin.site))
  const anchors = plan.labels.filter((_, site) => !pinned.has(site)).map((label) => label.anchor)
  const [x, y] = [0, 1].map((axis) => anchors.map((anchor) => anchor[axis]))
  const { order, firstSite, outward } = onionPeels(x, y)
  const inOrder = (values: ArrayLike<number>): Float32Array => Float32Array.from(order, (site) => values[site])
  return { firstSite, x: inOrder(x), y: inOrder(y), outward: inOrder(outward) }
}

async function compare(workspace: Workspace, { algorithms }: { algorithms: Algorithm[] }): Promise<void> {
  workspace.tasks.cancel('placing')
  const sheet = workspace.requireSheet()
  const solutions = new Map<Algorithm, Solution>()
  const [frame] = sheet.frames
  workspace.comparison = { sheet, solutions }
  await workspace.tasks.run('placing', 'Comparing algorithms', async ({ signal, stop, progress: showProgress }) => {
    const question = { problem: problemOf(frame.plan), pins: pinsOf(frame.plan) }
    for (const [done, algorithm] of algorithms.entries()) {
      workspace.tell({ type: 'search', algorithm, progress: null })
      const began = performance.now()
      const solution = await workspace.solver.solve(
        { ...question, search: { ...sheet.project.search, algorithm } },
        {
          signal,
          stop,
          onProgress(progress) {
            showProgress((done + progress.fraction) / algorithms.length, `Comparing: ${ALGORITHM_NAMES[algorithm]}`)
            workspace.tell({ type: 'search', algorithm, progress })
          },
        },
      )
      const milliseconds = performance.now() - began
      solutions.set(algorithm, solution)
      const { labels } = letterFrame(frame.plan, placementFrom(frame, solution))
      const placed = labels.filter((label) => label.status === 'placed').length
      const conflicts = labels.filter((label) => label.conflict).length
      workspace.tell({ type: 'trial', trial: { algorithm, placed, conflicts, milliseconds } })
      if (stop.aborted) return
    }
  })
}

function applyTrial(workspace: Workspace, { algorithm }: { algorithm: Algorithm }): void {
  const sheet = workspace.requireSheet()
  const { comparison } = workspace
  const [[frame], [compared] = []] = [sheet.frames, comparison?.sheet.frames]
  const solution = comparison?.solutions.get(algorithm)
  if (
    !comparison ||
    !solution ||
    compared?.plan.labels !== frame.plan.labels ||
    compared.frame.edits !== frame.frame.edits
  )
    throw new UserError('The sheet has changed since that comparison; compare again.')
  workspace.tasks.cancel('placing')
  // With its settings, so that placing again gives the same map.
  const search = { ...comparison.sheet.project.search, algorithm }
  const project = withSolution({ ...sheet.project, search }, frame, solution)
  workspace.take({ name: `Apply ${ALGORITHM_NAMES[algorithm]}`, project })
  workspace.placementIsFresh()
}

export const studyAnswers: Answers<keyof typeof studyRequests> = { peels, compare, applyTrial }
