import type { Step } from './edits'
import { changedKeys, withPoses, type PoseChanges } from './placement-changes'
import type { Project } from './schema/project'

/** Few enough to bound memory in a long day's work, and more than anyone steps back through. */
const MOST_STEPS = 2000

/** The way to a neighbouring state. Placements are large and mostly alike, so only their difference is kept. */
interface Way {
  name: string
  settings: Omit<Project, 'placement'>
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
    const project = { ...way.settings, placement: withPoses(this.project.placement, way.poses) }
    behind.push(wayBack(way.name, project, this.project, this.revision))
    this.gesture = undefined
    this.project = project
    this.revision = way.revision
  }
}

function wayBack(name: string, from: Project, to: Project, revision: number): Way {
  const { placement, ...settings } = to
  const poses = new Map(changedKeys(placement, from.placement).map((key) => [key, placement[key]]))
  return { name, settings, poses, revision }
}
