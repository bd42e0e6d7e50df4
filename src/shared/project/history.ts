import type { Step } from './edits'
import type { Placement, Pose } from './schema/lettering'
import type { Project } from './schema/project'

/** Few enough to bound memory in a long day's work, and more than anyone steps back through. */
const MOST_STEPS = 2000

/** The way to a neighbouring state. Placements are large and mostly alike, so only their difference is kept. */
interface Way {
  name: string
  settings: Omit<Project, 'placement'>
  poses: [key: string, pose: Pose | null | undefined][]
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
    for (const ways of [this.past, this.future]) {
      const way = ways.pop()
      if (way) ways.push(wayBack(way.name, project, follow(way, this.project), way.revision))
    }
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
    const project = follow(way, this.project)
    behind.push(wayBack(way.name, project, this.project, this.revision))
    this.gesture = undefined
    this.project = project
    this.revision = way.revision
  }
}

function wayBack(name: string, from: Project, to: Project, revision: number): Way {
  const { placement, ...settings } = to
  const poses: Way['poses'] = []
  if (placement !== from.placement) {
    for (const key in placement) if (placement[key] !== from.placement[key]) poses.push([key, placement[key]])
    for (const key in from.placement) if (!(key in placement)) poses.push([key, undefined])
  }
  return { name, settings, poses, revision }
}

function follow({ settings, poses }: Way, from: Project): Project {
  if (poses.length === 0) return { ...settings, placement: from.placement }
  const placement: Placement = { ...from.placement }
  for (const [key, pose] of poses) {
    if (pose === undefined) delete placement[key]
    else placement[key] = pose
  }
  return { ...settings, placement }
}
