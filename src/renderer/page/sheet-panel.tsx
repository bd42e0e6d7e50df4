import type { ReactNode } from 'react'
import { SEA } from '../../shared/presets/house-style'
import type { Sheet } from '../../shared/document/schema/sheet'
import { send, sendEdit } from '../bridge'
import { CommandButton } from '../commands/command-button'
import { Checkbox } from '../controls/checkbox'
import { ColourField } from '../controls/colour-field'
import { Row, Section } from '../controls/layout'
import { SearchSelect } from '../controls/search-select'
import { TextField } from '../controls/text-field'
import { sectionsIn } from '../panels/panels'
import { useWorkspace } from '../store'
import { PageSection } from './page-section'
import { ScaleField } from './scale-field'
import { CRS_PROMPT, searchSheetCrs } from './search-crs'

export function SheetPanel(): ReactNode {
  const sheet = useWorkspace((state) => state.project?.sheet)
  if (!sheet) return null
  return (
    <>
      <PageSection sheet={sheet} />
      <MapSection sheet={sheet} />
      {sectionsIn('sheet').map(({ component: Settings }, index) => (
        <Settings key={index} />
      ))}
    </>
  )
}

function MapSection({ sheet: { crs, background } }: { sheet: Sheet }): ReactNode {
  const crsName = useWorkspace((state) => state.map?.crsName ?? '')
  const setBackground = (background: Sheet['background'], gesture?: string) =>
    sendEdit({ kind: 'changeSheet', change: { background } }, gesture)
  return (
    <Section title="Map">
      <SearchSelect
        label="Projection"
        prompt={CRS_PROMPT}
        shown={crsName}
        search={searchSheetCrs}
        value={crs}
        onChange={(crs) => send('setCrs', { crs })}
      />
      <ScaleField label="Scale" />
      <TextField
        label="Fit to degrees"
        placeholder="west, south, east, north"
        value=""
        isDisabled={crs === null}
        check={(bbox) => (bbox.split(',').length === 4 ? null : 'Enter four numbers, such as -109, 37, -102, 41.')}
        onChange={(bbox) => send('setExtent', { bbox })}
      />
      <Row label="Fit to">
        <CommandButton id="fit-map" text="The layers" />
        <CommandButton id="fit-map-to-view" text="The view" />
      </Row>
      <Row>
        <CommandButton id="move-map" text="Move it by hand" />
      </Row>
      <div className="field">
        <Checkbox label="Sea" value={background !== null} onChange={(isOn) => setBackground(isOn ? SEA : null)} />
        {background && <ColourField label="Sea colour" hideLabel value={background} onChange={setBackground} />}
      </div>
    </Section>
  )
}
