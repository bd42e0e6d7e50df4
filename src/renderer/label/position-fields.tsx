import type { ReactNode } from 'react'
import { POINTS_PER_MM } from '../../shared/geo/geometry'
import type { Pose } from '../../shared/document/schema/frame'
import { Row } from '../controls/layout'
import { NumberField } from '../controls/number-field'
import { editSheet } from '../sheet/state/edit-sheet'

/** Millimetres: as far as the largest page. */
const FARTHEST = 5000

/** The middle of the name from the place that it names, in millimetres to the right and down. */
export function PositionFields({ labelKey, pose }: { labelKey: string; pose: Pose }): ReactNode {
  const field = (label: string, axis: 'dx' | 'dy'): ReactNode => (
    <NumberField
      label={label}
      hideLabel
      unit="mm"
      min={-FARTHEST}
      max={FARTHEST}
      step={0.1}
      value={pose[axis] / POINTS_PER_MM}
      onChange={(mm, gesture) =>
        editSheet('moveLabels', { keys: [labelKey], dx: 0, dy: 0, [axis]: mm * POINTS_PER_MM - pose[axis], gesture })
      }
    />
  )
  return (
    <Row label="Right, down">
      {field('Right of its place', 'dx')}
      {field('Below its place', 'dy')}
    </Row>
  )
}
