import type { ReactNode } from 'react'
import { framesOf, pageOf, type ProjectSettings } from '../../shared/document/page'
import type { FrameSettings } from '../../shared/document/schema/frame'
import { send } from '../bridge'
import { CommandButton } from '../commands/command-button'
import { Checkbox } from '../controls/checkbox'
import { ColourField } from '../controls/colour-field'
import { Row, Section } from '../controls/layout'
import { SearchSelect } from '../controls/search-select'
import { TextField } from '../controls/text-field'
import { sectionsIn } from '../panels/panels'
import { useActiveFrame, useActiveMap } from '../sheet/state/active-frame'
import { useWorkspace } from '../store'
import { GraticuleSection, GridSection, NeatLineSection } from './border-and-grids'
import { changeFrame } from './change-frame'
import { FramesSection } from './frames-section'
import { LayerTicks } from './layer-ticks'
import { PageSection } from './page-section'
import { ScaleField } from './scale-field'
import { CRS_PROMPT, searchFrameCrs } from './search-crs'

/** The background that a frame starts with when it is given one. */
const SEA = '#d8eaf5'

/** The page, and then the active frame. */
export function SheetPanel(): ReactNode {
  const project = useWorkspace((state) => state.project)
  const frame = useActiveFrame()
  if (!project || !frame) return null
  const showsLayers = framesOf(project).length > 1 || frame.omittedLayers.length > 0
  return (
    <>
      <PageSection page={pageOf(project)} />
      <FramesSection project={project} frame={frame} />
      <MapSection frame={frame} />
      <NeatLineSection project={project} frame={frame} />
      <GraticuleSection frame={frame} />
      <GridSection project={project} frame={frame} />
      {showsLayers && <LayersSection project={project} frame={frame} />}
      {sectionsIn('sheet').map(({ component: Settings }, index) => (
        <Settings key={index} />
      ))}
    </>
  )
}

function LayersSection({ project, frame }: { project: ProjectSettings; frame: FrameSettings }): ReactNode {
  return (
    <Section title="Layers in this frame">
      <LayerTicks
        project={project}
        omitted={frame.omittedLayers}
        onChange={(omittedLayers) => changeFrame(frame, { omittedLayers })}
      />
    </Section>
  )
}

function MapSection({ frame }: { frame: FrameSettings }): ReactNode {
  const { id: frameId, crs, background } = frame
  const crsName = useActiveMap()?.crsName ?? ''
  const setBackground = (background: FrameSettings['background'], gesture?: string) =>
    changeFrame(frame, { background }, gesture)
  return (
    <Section title="Map">
      <SearchSelect
        label="Projection"
        prompt={CRS_PROMPT}
        shown={crsName}
        search={searchFrameCrs}
        value={crs}
        onChange={(crs) => send('setCrs', { crs, frameId })}
      />
      <ScaleField label="Scale" />
      <TextField
        label="Fit to degrees"
        placeholder="west, south, east, north"
        value=""
        isDisabled={crs === null}
        check={(bbox) => (bbox.split(',').length === 4 ? null : 'Enter four numbers, such as -109, 37, -102, 41.')}
        onChange={(bbox) => send('setExtent', { bbox, frameId })}
      />
      <Row label="Fit to">
        <CommandButton id="fit-map" text="The layers" />
        <CommandButton id="fit-map-to-view" text="The view" />
      </Row>
      <Row>
        <CommandButton id="move-map" text="Move it by hand" />
      </Row>
      <Row label="Background">
        <Checkbox
          label="Background"
          hideLabel
          value={background !== null}
          onChange={(isOn) => setBackground(isOn ? SEA : null)}
        />
        {background && <ColourField label="Background colour" hideLabel value={background} onChange={setBackground} />}
      </Row>
    </Section>
  )
}
