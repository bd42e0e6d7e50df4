import { layerIdOf, ruleIdOf } from '../../../shared/document/label-key'
import { withItem } from '../../../shared/document/page'
import type { Placement } from '../../../shared/document/schema/frame'
import type { Project } from '../../../shared/document/schema/project'
import type { Solution } from '../../../shared/engine/problem'
import { betterPlacement } from '../../../shared/labelling/placement/better-placement'
import { pinsOf, toPlacement } from '../../../shared/labelling/placement/placement'
import { candidatesAt, problemOf, type LabelPlan } from '../../../shared/labelling/plan/plan-labels'
import { withEditsFollowingLines } from '../../../shared/pipeline/edits-on-lines'
import { asksAnew, type ComposedFrame } from '../../../shared/pipeline/frame-stages'
import { counted } from '../../../shared/text/phrases'
import type { Workspace } from '../state/workspace'
import type { TaskControl } from '../tasks'

/** Milliseconds. A run shorter than this shows only its result, so that the labels do not jump twice. */
const FIRST_PREVIEW = 500
/** The next preview waits this many times as long as the last took, which leaves the processor to the search. */
const REST_PER_PREVIEW = 6
/** Milliseconds of finding candidates, after which progress is shown and a request to cancel is heard. */
const LONGEST_STRETCH = 250
/** With fewer labels than this, each stage is too quick to be worth a word. */
const MANY_LABELS = 20_000

export interface PlacingOptions {
  /** The placing is part of the change before it, and is undone with it. */
  finishesLastStep?: boolean
  /** All of them when it is left out. */
  frameIds?: string[]
}

/** Places every label that is not pinned. The sheet may be edited meanwhile: the search then starts over. */
export async function placeLabels(
  workspace: Workspace,
  { finishesLastStep, frameIds }: PlacingOptions = {},
): Promise<void> {
  workspace.tasks.cancel('placing')
  keepEditsOnLines(workspace)
  const wanted = (): ComposedFrame[] =>
    workspace.requireSheet().frames.filter(({ frame }) => frameIds?.includes(frame.id) ?? true)
  // A preview takes their place on the sheet.
  const standing = new Map(wanted().map(({ frame }) => [frame.id, frame.placement]))
  const count = wanted().reduce((sum, { plan }) => sum + plan.labels.length, 0)
  const message = `Placing ${counted(count, 'label')}`
  await workspace.tasks.run('placing', message, async (control) => {
    const solved: Solved[] = []
    const answerTo = (frame: ComposedFrame): Solved | undefined =>
      solved.find(({ asked }) => sameQuestion(asked, frame))
    const nextOpen = (): ComposedFrame | undefined => wanted().find((frame) => !answerTo(frame))
    try {
      for (let asked = nextOpen(); asked; asked = nextOpen()) {
        const solution = await solveUnlessEdited(workspace, asked, message, control)
        if (solution) solved.push({ asked, solution })
        if (count >= MANY_LABELS) await control.pause(null, `Drawing ${counted(count, 'label')}`)
      }
    } catch (error) {
      workspace.preview(null)
      throw error
    }
    const project = wanted().reduce((project, composed) => {
      const fresh = placementFrom(composed, answerTo(composed)!.solution)
      const isUpToDate = !finishesLastStep && !workspace.outdatedFrames.includes(composed.frame.id)
      const before = standing.get(composed.frame.id)
      const placement = isUpToDate && before ? betterPlacement(composed.plan, before, fresh) : fresh
      return withItem(project, { ...composed.frame, placement })
    }, workspace.requireSheet().project)
    if (finishesLastStep) workspace.amend(project)
    else workspace.take({ name: 'Place labels', project })
    workspace.placementIsFresh()
  })
}

/** Moving the edits belongs to the step that changed the lines, and is undone with it. */
export function keepEditsOnLines(workspace: Workspace): void {
  const sheet = workspace.requireSheet()
  const project = withEditsFollowingLines(sheet)
  if (project !== sheet.project) workspace.amend(project)
}

interface Solved {
  asked: ComposedFrame
  solution: Solution
}

/** Null when an edit has made the run's question out of date. */
async function solveUnlessEdited(
  workspace: Workspace,
  asked: ComposedFrame,
  message: string,
  control: TaskControl,
): Promise<Solution | null> {
  const { signal } = control
  const { search } = workspace.requireSheet().project
  const present = (): ComposedFrame | undefined =>
    workspace.sheet?.frames.find(({ frame }) => frame.id === asked.frame.id)
  const { algorithm } = search
  workspace.tell({ type: 'search', algorithm, progress: null })
  const run = new AbortController()
  const abandon = (): void => run.abort()
  signal.addEventListener('abort', abandon)
  const unsubscribe = workspace.subscribe(() => sameQuestion(asked, present()) || abandon())
  let solution: Solution | null = null
  try {
    const finding = findCandidates(asked.plan)
    for (let step = finding.next(); !step.done; step = finding.next()) {
      await control.pause(step.value, `Measuring ${counted(asked.plan.labels.length, 'name')}`)
      run.signal.throwIfAborted()
    }
    if (asked.plan.labels.length >= MANY_LABELS) await control.pause(null, message)
    solution = await workspace.solver.solve(
      { problem: problemOf(asked.plan), pins: pinsOf(asked.plan), search },
      {
        signal: run.signal,
        stop: control.stop,
        onProgress(progress) {
          control.progress(progress.fraction, message)
          workspace.tell({ type: 'search', algorithm, progress })
        },
        onBest: workspace.wantsPreviews ? previewer(workspace, present, run.signal) : undefined,
      },
    )
  } catch (error) {
    if (!run.signal.aborted) throw error
  } finally {
    unsubscribe()
    signal.removeEventListener('abort', abandon)
  }
  signal.throwIfAborted()
  return run.signal.aborted ? null : solution
}

/** Gives the share that is done, now and then. A small sheet is done without a pause. */
function* findCandidates(plan: LabelPlan): Generator<number> {
  const count = plan.labels.length
  if (count >= MANY_LABELS) yield 0
  for (let site = 0, began = performance.now(); site < count; site++) {
    candidatesAt(plan, site)
    if (site % 64 !== 0 || performance.now() - began < LONGEST_STRETCH) continue
    yield site / count
    began = performance.now()
  }
}

function previewer(
  workspace: Workspace,
  present: () => ComposedFrame | undefined,
  signal: AbortSignal,
): (best: Solution) => void {
  let dueAt = performance.now() + FIRST_PREVIEW
  return (best) => {
    const began = performance.now()
    if (signal.aborted || began < dueAt) return
    workspace.preview(withSolution(workspace.requireSheet().project, present()!, best))
    // Drawn now, to learn what it costs.
    void workspace.requireSheet().drawing
    dueAt = performance.now() + REST_PER_PREVIEW * (performance.now() - began)
  }
}

function sameQuestion(asked: ComposedFrame, now: ComposedFrame | undefined): boolean {
  return asked.plan.labels === now?.plan.labels && asked.frame.edits === now.frame.edits && !asksAnew(asked, now)
}

/** The project with the engine's answer as that frame's placement. */
export function withSolution(project: Project, composed: ComposedFrame, solution: Solution): Project {
  return withItem(project, { ...composed.frame, placement: placementFrom(composed, solution) })
}

/** A rule that is switched off, and a layer that is hidden or whose file is missing, keep the places that their labels had. */
export function placementFrom({ frame, layers, plan }: ComposedFrame, solution: Solution): Placement {
  const placement = toPlacement(plan, solution, frame.placement)
  const shown = new Set(layers.flatMap(({ layer, rules }) => rules.map(({ rule }) => `${layer.id}/${rule.id}`)))
  for (const key in frame.placement)
    if (!(key in placement) && !shown.has(`${layerIdOf(key)}/${ruleIdOf(key)}`)) placement[key] = frame.placement[key]
  return placement
}
