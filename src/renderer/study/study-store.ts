import type { Algorithm } from '../../shared/engine/solver'
import type { Point } from '../../shared/geo/geometry'
import type { Trial } from '../../shared/protocol/study-requests'
import { onWorkspaceEvent, send } from '../bridge'
import { createForProject } from '../store'

/** How one run went. */
export interface Course {
  /** Generation and the paper's cost F. The default engine does not work with F, and has none. */
  costs: Point[]
  /** Percent of the work, and labels placed. */
  placed: Point[]
}

interface Study {
  /** Of the last run, or of each run of the last comparison. */
  courses: Partial<Record<Algorithm, Course>>
  trials: Partial<Record<Algorithm, Trial>>
  isComparing: boolean
}

export const useStudy = createForProject<Study>({ courses: {}, trials: {}, isComparing: false })

export async function compare(algorithms: Algorithm[]): Promise<void> {
  useStudy.setState({ courses: {}, trials: {}, isComparing: true })
  await send('compare', { algorithms })
  useStudy.setState({ isComparing: false })
}

onWorkspaceEvent((event) => {
  const { courses, trials, isComparing } = useStudy.getState()
  if (event.type === 'trial') useStudy.setState({ trials: { ...trials, [event.trial.algorithm]: event.trial } })
  if (event.type !== 'search') return
  const { algorithm, progress } = event
  const last = courses[algorithm]
  const course: Course =
    progress && last
      ? {
          costs: [...last.costs, ...(progress.costs ?? [])],
          placed: [...last.placed, [100 * progress.fraction, progress.placed]],
        }
      : { costs: [], placed: [] }
  useStudy.setState({ courses: { ...(isComparing ? courses : {}), [algorithm]: course } })
})
