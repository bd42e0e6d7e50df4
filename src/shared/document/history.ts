import type { Step } from './edits'
import { frameIdOf } from './label-key'
import { framesOf, withEachFrame } from './page'
import type { Placement } from './schema/frame'
import type { Project } from './schema/project'

/** By label key. Undefined stands for no entry. */
export type PoseChanges = ReadonlyMap<string, Placement[string] | undefined>

/** Few enough to bound memory in a long day's work, and more than anyone steps back through. */
const MOST_STEPS = 2000

/** The way to a neighbouring state. Placements are large and mostly alike, so only their difference is kept. */
interface Way {
  name: string
  /** With empty placements. */
  settings: Project
  poses: PoseChanges
  revision: number
}

/** A project, and the ways back and forward from it. */
export class History {
  private readonly past: Way[] = []
  private future: Way[] = []
  private revisions = 0
  private gesture: string | undefined
  /** Tells one state from another: it comes back with the state on undo. */
  revision = 0

  constructor(public project: Project) {}

  get undoName(): string | null {
    return this.past.at(-1)?.name ?? null
  }

  get redoName(): string | null {
    return this.future.at(-1)?.name ?? null
  }

  /** Steps in a row with the same gesture are undone together. */
  take({ name, project }: Step, gesture?: string): void {
    if (project === this.project) return
    this.future = []
    if (gesture !== undefined && gesture === this.gesture) return this.amend(project)
    this.past.push(wayBack(name, project, this.project, this.revision))
    if (this.past.length > MOST_STEPS) this.past.shift()
    this.gesture = gesture
    this.arrive(project)
  }

  /** Makes `project` the outcome of the last step, as when the labels have been placed after a change. */
  amend(project: Project): void {
    const { poses } = wayBack('', project, this.project, this.revision)
    for (const way of [this.past.at(-1), this.future.at(-1)]) if (way) way.poses = new Map([...poses, ...way.poses])
    this.arrive(project)
  }

  undo(): void {
    this.travel(this.past, this.future)
  }

  redo(): void {
    this.travel(this.future, this.past)
  }

  private arrive(project: Project): void {
    this.project = project
    this.revision = ++this.revisions
  }

  private travel(ahead: Way[], behind: Way[]): void {
    const way = ahead.pop()
    if (!way) return
    const present = placementsOf(this.project)
    const project = withPoses(
      withEachFrame(way.settings, (frame) => ({ ...frame, placement: present.get(frame.id) ?? frame.placement })),
      way.poses,
    )
    behind.push(wayBack(way.name, project, this.project, this.revision))
    this.gesture = undefined
    this.project = project
    this.revision = way.revision
  }
}

/** Each pose goes to the frame that its key names. */
export function withPoses(project: Project, changes: PoseChanges): Project {
  return withEachFrame(project, (frame) => {
    let placement: Placement | undefined
    for (const [key, pose] of changes) {
      if (frameIdOf(key) !== frame.id) continue
      placement ??= copyOf(frame.placement)
      if (pose === undefined) delete placement[key]
      else placement[key] = pose
    }
    return placement ? { ...frame, placement } : frame
  })
}

/** Several times as quick as a spread, for an object with so many keys. */
function copyOf(placement: Placement): Placement {
  const copy: Placement = {}
  for (const key of Object.keys(placement)) copy[key] = placement[key]
  return copy
}

function placementsOf(project: Project): Map<string, Placement> {
  return new Map(framesOf(project).map(({ id, placement }) => [id, placement]))
}

function wayBack(name: string, from: Project, to: Project, revision: number): Way {
  const [left, reached] = [placementsOf(from), placementsOf(to)]
  const poses = new Map<string, Placement[string] | undefined>()
  for (const id of new Set([...left.keys(), ...reached.keys()])) {
    const [before, after] = [left.get(id) ?? {}, reached.get(id) ?? {}]
    if (before === after) continue
    const keys = Object.keys(before)
    let shared = 0
    for (const key of keys) {
      const pose = after[key]
      if (pose !== undefined) shared++
      if (pose !== before[key]) poses.set(key, pose)
    }
    const afterKeys = Object.keys(after)
    if (afterKeys.length > shared)
      for (const key of afterKeys) if (before[key] === undefined) poses.set(key, after[key])
  }
  return { name, settings: withEachFrame(to, (frame) => ({ ...frame, placement: {} })), poses, revision }
}
