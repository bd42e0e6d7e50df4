import { Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { SMALLEST_INSET } from '../../shared/document/frames'
import { framesOf, pageOf, type ProjectSettings } from '../../shared/document/page'
import type { FrameSettings } from '../../shared/document/schema/frame'
import type { Box } from '../../shared/geo/geometry'
import { formatScale } from '../../shared/geo/scale'
import { sendEdit } from '../bridge'
import { CommandButton } from '../commands/command-button'
import { IconButton } from '../controls/button'
import { Row, Section } from '../controls/layout'
import { NumberField } from '../controls/number-field'
import { Select } from '../controls/select'
import { TextField } from '../controls/text-field'
import { movedBox } from '../sheet/paint/boxes'
import { resizeInset, selectFrame } from '../sheet/tools/insets'
import { useWorkspace } from '../store'
import { changeFrame } from './change-frame'
import { PAGE_UNITS, usePageUnit } from './page-unit'

/** Chooses the frame that the sections below it change, and says where an inset lies. */
export function FramesSection({ project, frame }: { project: ProjectSettings; frame: FrameSettings }): ReactNode {
  const maps = useWorkspace((state) => state.maps)
  const frames = framesOf(project)
  const options = frames.map(({ id, name }) => {
    const scale = maps[id]?.scale
    return { value: id, label: name, aside: scale ? formatScale(scale) : undefined }
  })
  const { width, height } = pageOf(project)
  return (
    <Section title="Frames">
      {frames.length > 1 && (
        <Row label="Frame">
          <Select label="Frame" hideLabel options={options} value={frame.id} onChange={selectFrame} />
          <IconButton
            look="plain"
            icon={Trash2}
            label="Remove this inset"
            isDisabled={frame === frames[0]}
            onPress={() => sendEdit({ kind: 'removeFrame', frameId: frame.id })}
          />
        </Row>
      )}
      {frames.length > 1 && (
        <TextField
          label="Frame name"
          value={frame.name}
          check={(name) => (name.trim() === '' ? 'Enter a name.' : null)}
          onChange={(name) => changeFrame(frame, { name: name.trim() })}
        />
      )}
      {frame.box && <BoxFields frame={frame} box={frame.box} page={[width, height]} />}
      <Row label="New inset">
        <CommandButton id="add-inset" text="Add" />
        <CommandButton id="enlarge-in-inset" text="Of an area" />
      </Row>
    </Section>
  )
}

function BoxFields({ frame, box, page }: { frame: FrameSettings; box: Box; page: number[] }): ReactNode {
  const [unit] = usePageUnit()
  const { points, step, decimals } = PAGE_UNITS[unit]
  const inUnits = (length: number): number => Number((length / points).toFixed(decimals))
  const sideOf = (axis: 0 | 1): number => box[axis + 2] - box[axis]
  const position = (label: string, axis: 0 | 1): ReactNode => (
    <NumberField
      {...{ label, unit, step, decimals }}
      hideLabel
      min={0}
      max={inUnits(page[axis] - sideOf(axis))}
      value={box[axis] / points}
      onChange={(typed, gesture) => {
        const by = typed * points - box[axis]
        changeFrame(frame, { box: movedBox(box, axis === 0 ? [by, 0] : [0, by]) }, gesture)
      }}
    />
  )
  const size = (label: string, axis: 0 | 1): ReactNode => (
    <NumberField
      {...{ label, unit, step, decimals }}
      hideLabel
      min={inUnits(SMALLEST_INSET)}
      max={inUnits(page[axis])}
      value={sideOf(axis) / points}
      onChange={(typed, gesture) => {
        // At the edge of the page it grows the other way.
        const resized: Box = [...box]
        resized[axis + 2] = Math.min(box[axis] + typed * points, page[axis])
        resized[axis] = Math.max(0, resized[axis + 2] - typed * points)
        void resizeInset(frame.id, resized, gesture)
      }}
    />
  )
  return (
    <>
      <Row label="Left, top">
        {position('Frame left', 0)}
        {position('Frame top', 1)}
      </Row>
      <Row label="Width, height">
        {size('Frame width', 0)}
        {size('Frame height', 1)}
      </Row>
    </>
  )
}
