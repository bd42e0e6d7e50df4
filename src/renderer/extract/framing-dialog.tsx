import { ChevronDown } from 'lucide-react'
import { type ReactNode, useCallback, useMemo } from 'react'
import { overlap } from '../../shared/geo/boxes'
import { boxHolds, describePosition, wrapLongitude } from '../../shared/geo/degrees'
import type { Point } from '../../shared/geo/geometry'
import { DEFAULT_PAGE } from '../../shared/geo/page'
import { formatScale, parseScale } from '../../shared/geo/scale'
import type { Framing, Overview } from '../../shared/protocol/extract-requests'
import { nameOfLanguage } from '../../shared/text/language'
import { folded } from '../../shared/text/phrases'
import { Button } from '../controls/button'
import { Dialog } from '../controls/dialog'
import { Note, Row } from '../controls/layout'
import { MenuButton } from '../controls/menu-button'
import { SearchSelect } from '../controls/search-select'
import { Segmented } from '../controls/segmented'
import { type Option, Select } from '../controls/select'
import { TextField } from '../controls/text-field'
import { useMessages } from '../messages'
import { ORIENTATIONS, PAGE_OPTIONS } from '../page/page-section'
import { checkScale } from '../page/scale-field'
import { useWorkspace } from '../store'
import { framingOf, groundSize, mercatorBox, outlineOf } from './framing'
import { OverviewMap } from './overview-map'
import './extract.css'

const USUAL_SCALES = [2500, 5000, 7500, 10_000, 15_000, 25_000, 50_000, 100_000, 250_000, 500_000, 1_000_000]
const MOST_PLACES_LISTED = 30

interface FramingDialogProps {
  overview: Overview
  /** Null until the user has changed anything. */
  chosen: Framing | null
  onChange(framing: Framing): void
  onMake(framing: Framing): void
  onAdd(): void
  onClose(): void
}

/** Asks which part of an extract to make a sheet of. */
export function FramingDialog({ overview, chosen, onChange, onMake, onAdd, onClose }: FramingDialogProps): ReactNode {
  const framing = useMemo(() => chosen ?? framingOf(overview.extent, DEFAULT_PAGE), [chosen, overview])
  const { page, portrait } = framing
  const hasProject = useWorkspace(({ project }) => project !== null)
  // The window's own messages lie behind the dialog.
  const failure = useMessages(({ messages }) => messages.findLast(({ tone }) => tone === 'error'))
  const search = useCallback(async (query: string) => placesCalled(query, overview), [overview])
  const reframe = (change: Partial<Framing>): void => onChange({ ...framing, ...change })
  const [lon, lat] = framing.centre
  const showsData = overlap(outlineOf(framing), mercatorBox(overview.extent))
  const make = (): void => onMake({ ...framing, centre: [wrapLongitude(lon), lat] })
  const actions = (
    <>
      {hasProject && <Button onPress={onAdd}>Add to the open sheet</Button>}
      <span className="spring" />
      <Button onPress={onClose}>Cancel</Button>
      <Button look="primary" onPress={make}>
        Make the map
      </Button>
    </>
  )
  return (
    <Dialog title={`Frame ${overview.name}`} width={1500} onClose={onClose} actions={actions}>
      <div className="framing">
        <OverviewMap overview={overview} framing={framing} onChange={onChange} />
        <div className="framing-settings">
          <SearchSelect
            label="Go to"
            prompt="A place, or two degrees"
            shown="A place…"
            search={search}
            value={null}
            onChange={(place) => reframe({ centre: JSON.parse(place).lonLat })}
          />
          <Row label="Page">
            <Select
              label="Page size"
              hideLabel
              options={PAGE_OPTIONS}
              value={page}
              onChange={(page) => reframe({ page })}
            />
            <Segmented
              label="Orientation"
              hideLabel
              options={ORIENTATIONS}
              value={portrait ? 'portrait' : 'landscape'}
              onChange={() => reframe({ portrait: !portrait })}
            />
          </Row>
          <Row label="Scale">
            <TextField
              label="Scale"
              hideLabel
              value={formatScale(framing.scale)}
              check={checkScale}
              onChange={(text) => reframe({ scale: parseScale(text) })}
              inputProps={{ onFocus: ({ target }) => (target as HTMLInputElement).select() }}
            />
            <MenuButton
              label="Usual scales"
              icon={ChevronDown}
              choices={USUAL_SCALES.map((scale) => ({ label: formatScale(scale), run: () => reframe({ scale }) }))}
            />
          </Row>
          {overview.languages.length > 0 && (
            <Select
              label="Names"
              options={['', ...overview.languages].map((value) => ({
                value,
                label: value ? nameOfLanguage(value)! : 'Local',
              }))}
              value={framing.language ?? ''}
              onChange={(language) => reframe({ language: language || undefined })}
            />
          )}
          <Row label="Covers">
            <output aria-label="Covers">{describeGround(framing)}</output>
          </Row>
          <Row label="Middle">
            <output aria-label="Middle">{describePosition([wrapLongitude(lon), lat])}</output>
          </Row>
          {failure && <Note tone="error">{failure.text}</Note>}
          {!showsData && <Note tone="warning">The extract has little or nothing inside the outline.</Note>}
          <span className="spring" />
          <Note>Drag the outline, or click where its middle should be. Pull a corner to change the scale.</Note>
          <Note>Scroll to zoom. The scale decides what is shown: every street up to 1:25,000, and roads beyond.</Note>
        </div>
      </div>
    </Dialog>
  )
}

/**
 * Those that begin so come first, and then the more important. Two numbers are a position, in whichever order puts it
 * in the extract. An option's value is JSON with its `lonLat`.
 */
function placesCalled(query: string, { places, extent }: Overview): Option<string>[] {
  const numbers = query
    .trim()
    .split(/[\s,;]+/)
    .map(Number)
  if (numbers.length === 2 && numbers.every(Number.isFinite)) {
    return ([numbers, [numbers[1], numbers[0]]] as Point[])
      .filter((lonLat) => boxHolds(extent, [...lonLat, ...lonLat]))
      .map((lonLat, index) => ({ value: JSON.stringify({ index, lonLat }), label: describePosition(lonLat) }))
  }
  const wanted = folded(query.trim())
  return places
    .map((place, index) => ({ ...place, index, at: folded(place.name).indexOf(wanted) }))
    .filter(({ at }) => at >= 0)
    .sort((a, b) => Math.sign(a.at) - Math.sign(b.at))
    .slice(0, MOST_PLACES_LISTED)
    .map(({ name, kind, index, lonLat }) => ({ value: JSON.stringify({ index, lonLat }), label: name, aside: kind }))
}

function describeGround(framing: Framing): string {
  const sides = groundSize(framing).map((metres) => Number((metres / 1000).toPrecision(metres < 10_000 ? 2 : 3)))
  return `${sides.join(' × ')} km`
}
