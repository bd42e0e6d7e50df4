import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import { INK_LIMITS, MOST_BLEED_MM, MOST_SAFE_MARGIN_MM } from '../../shared/document/schema/press-limits'
import { POINTS_PER_MM } from '../../shared/geo/geometry'
import type { Press } from '../../shared/document/schema/press'
import type { PageFormat } from '../../shared/geo/page'
import { askDesktop, sendEdit } from '../bridge'
import { Button, IconButton } from '../controls/button'
import { Checkbox } from '../controls/checkbox'
import { Note, Row } from '../controls/layout'
import { NumberField } from '../controls/number-field'
import { Segmented } from '../controls/segmented'
import { TextField } from '../controls/text-field'
import { fileName } from '../file-name'

const COLOUR_MODES = [
  { value: 'rgb', label: 'RGB, for the office' },
  { value: 'cmyk', label: 'CMYK, for the press' },
] as const

function change(settings: Partial<Press>, gesture?: string): void {
  void sendEdit({ kind: 'changePress', change: settings }, gesture)
}

function bound<Name extends keyof Press>(press: Press, name: Name) {
  return { value: press[name], onChange: (value: Press[Name], gesture?: string) => change({ [name]: value }, gesture) }
}

function inMillimetres(press: Press, name: 'bleed' | 'safeMargin') {
  return {
    unit: 'mm',
    min: 0,
    value: press[name] / POINTS_PER_MM,
    onChange: (length: number, gesture?: string) => change({ [name]: length * POINTS_PER_MM }, gesture),
  }
}

export function ColourFields({ press }: { press: Press }): ReactNode {
  const isDisabled = press.colourMode === 'rgb'
  return (
    <>
      <Segmented label="Colour" options={COLOUR_MODES} {...bound(press, 'colourMode')} />
      <Row label="Profile">
        <span className="profile">
          <Button aria-label="Choose the printer’s profile" onPress={() => void askDesktop('chooseProfile')}>
            <span className="profile-name">
              {press.profile ? fileName(press.profile) : 'Choose the printer’s ICC profile…'}
            </span>
          </Button>
          {press.profile && (
            <IconButton label="Remove the profile" icon={X} onPress={() => change({ profile: null, pdfx: false })} />
          )}
        </span>
      </Row>
      <NumberField
        label="Ink limit"
        unit="%"
        min={INK_LIMITS.least}
        max={INK_LIMITS.most}
        step={10}
        decimals={0}
        isDisabled={isDisabled}
        {...bound(press, 'inkLimit')}
      />
      <Row>
        <Checkbox label="Overprint black type and hairlines" isDisabled={isDisabled} {...bound(press, 'overprint')} />
      </Row>
      <Row>
        <Checkbox
          label={press.profile ? 'PDF/X-4' : 'PDF/X-4 (needs a profile)'}
          isDisabled={isDisabled || !(press.profile || press.pdfx)}
          {...bound(press, 'pdfx')}
        />
      </Row>
    </>
  )
}

export function PageFields({
  press,
  page,
  hasMarks,
}: {
  press: Press
  page: PageFormat
  hasMarks: boolean
}): ReactNode {
  const isBordered = Object.values(page.margins).every((margin) => margin > 0)
  return (
    <>
      <NumberField label="Bleed" max={MOST_BLEED_MM} {...inMillimetres(press, 'bleed')} />
      {press.bleed > 0 && isBordered && (
        <Row>
          <Note>The map runs into the bleed only where the sheet has no margin.</Note>
        </Row>
      )}
      <NumberField label="Safe margin" max={MOST_SAFE_MARGIN_MM} {...inMillimetres(press, 'safeMargin')} />
      {hasMarks && (
        <Row>
          <Checkbox label="Crop and registration marks" {...bound(press, 'marks')} />
        </Row>
      )}
    </>
  )
}

export function DocumentFields({ press, hasAuthor }: { press: Press; hasAuthor: boolean }): ReactNode {
  return (
    <>
      <TextField label="Title" {...bound(press, 'title')} />
      {hasAuthor && <TextField label="Author" {...bound(press, 'author')} />}
      <Row>
        <Checkbox label="Type as outlines" {...bound(press, 'outlines')} />
      </Row>
    </>
  )
}
