import { Link2, RectangleHorizontal, RectangleVertical } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { namedPage, PAGE_LIMITS, PAGE_SIZES, type NamedPage, type PageFormat } from '../../shared/geo/page'
import { send, showUntil } from '../bridge'
import { IconButton } from '../controls/button'
import { Row, Section } from '../controls/layout'
import { NumberField } from '../controls/number-field'
import { writeNumber } from '../controls/read-number'
import { Segmented } from '../controls/segmented'
import { Select } from '../controls/select'
import { PAGE_UNITS, type PageUnit, usePageUnit } from './page-unit'

const UNIT_OPTIONS = [
  { value: 'mm', label: 'mm' },
  { value: 'in', label: 'in' },
] as const
export const ORIENTATIONS = [
  { value: 'landscape', label: 'Landscape', icon: <RectangleHorizontal /> },
  { value: 'portrait', label: 'Portrait', icon: <RectangleVertical /> },
]

const unitOf = ({ group }: NamedPage): PageUnit => (group === 'US' ? 'in' : 'mm')

export const PAGE_OPTIONS = PAGE_SIZES.map((page) => {
  const sides = page.size.map((side) => writeNumber(side / PAGE_UNITS[unitOf(page)].points))
  return { value: page.name, label: page.name, aside: `${sides.join(' × ')} ${unitOf(page)}` }
})

function resizePage(change: Partial<PageFormat>, gesture?: string): void {
  void showUntil(send('setPage', { ...change, gesture }), { edit: { kind: 'resizePage', change } })
}

export function PageSection({ page: { width, height, margins } }: { page: PageFormat }): ReactNode {
  const [unit, setUnit] = usePageUnit()
  const [wantsEach, setWantsEach] = useState(false)
  const isPortrait = height > width
  const isEven = !wantsEach && Object.values(margins).every((margin) => margin === margins.top)

  const { points, step, decimals } = PAGE_UNITS[unit]
  const length = (
    label: string,
    value: number,
    change: (points: number) => Partial<PageFormat>,
    limits = { min: 0, max: PAGE_LIMITS.max },
  ) => (
    <NumberField
      {...{ label, unit, step, decimals }}
      hideLabel
      min={Number((limits.min / points).toFixed(decimals))}
      max={Number((limits.max / points).toFixed(decimals))}
      value={value / points}
      onChange={(typed, gesture) => resizePage(change(typed * points), gesture)}
    />
  )
  const margin = (side: keyof PageFormat['margins'], label: string) =>
    length(label, margins[side], (margin) => ({ margins: { ...margins, [side]: margin } }))
  const allRound = (margin: number) => ({ margins: { top: margin, right: margin, bottom: margin, left: margin } })

  function choosePage(name: string): void {
    const page = PAGE_SIZES.find((page) => page.name === name)!
    const [long, short] = page.size
    setUnit(unitOf(page))
    resizePage(isPortrait ? { width: short, height: long } : { width: long, height: short })
  }

  return (
    <Section title="Page">
      <Row label="Size">
        <Select
          label="Page size"
          hideLabel
          options={PAGE_OPTIONS}
          placeholder="Custom"
          value={namedPage(width, height)?.name ?? null}
          onChange={choosePage}
        />
        <Segmented
          label="Orientation"
          hideLabel
          options={ORIENTATIONS}
          value={isPortrait ? 'portrait' : 'landscape'}
          onChange={() => resizePage({ width: height, height: width })}
        />
      </Row>
      <Row label="Width, height">
        {length('Page width', width, (width) => ({ width }), PAGE_LIMITS)}
        {length('Page height', height, (height) => ({ height }), PAGE_LIMITS)}
      </Row>
      <Row label="Margins">
        {isEven && length('Margins', margins.top, allRound)}
        <IconButton
          look="plain"
          icon={Link2}
          label="The same margin all round"
          isOn={isEven}
          onPress={() => {
            setWantsEach(isEven)
            if (!isEven) resizePage(allRound(margins.top))
          }}
        />
      </Row>
      {!isEven && (
        <>
          <Row label="Top, bottom">
            {margin('top', 'Top margin')}
            {margin('bottom', 'Bottom margin')}
          </Row>
          <Row label="Left, right">
            {margin('left', 'Left margin')}
            {margin('right', 'Right margin')}
          </Row>
        </>
      )}
      <Segmented label="Units" options={UNIT_OPTIONS} value={unit} onChange={(unit) => setUnit(unit)} />
    </Section>
  )
}
