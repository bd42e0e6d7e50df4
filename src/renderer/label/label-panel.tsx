import { RotateCcw } from 'lucide-react'
import { useDeferredValue, type ReactNode } from 'react'
import type { SheetLabel } from '../../shared/protocol/sheet-updates'
import type { LabelStatus } from '../../shared/labelling/placement/lettered-label'
import { CommandButton } from '../commands/command-button'
import { Button, IconButton } from '../controls/button'
import { Fields, Note, Row, Section } from '../controls/layout'
import { NumberField } from '../controls/number-field'
import { Segmented } from '../controls/segmented'
import { TextField } from '../controls/text-field'
import { titleOf } from '../review/label-title'
import { editSheet } from '../sheet/state/edit-sheet'
import { flyToLabel } from '../sheet/view/fly-to'
import { type LabelDetails, useLabelDetails } from '../sheet/state/label-details'
import { reword } from '../sheet/desk/reword-box'
import { isPrinted, selectedLabels, useSheetStore } from '../sheet/state/sheet-store'
import { useWorkspace } from '../store'
import { TypeFields } from '../styles/type-fields'
import { PositionFields } from './position-fields'
import { TouchUpGuide } from './touch-up-guide'
import './label-panel.css'

const STATUSES: LabelStatus[] = ['placed', 'pinned', 'hidden', 'unplaced']

const VISIBILITIES = [
  { value: 'auto', label: 'If it fits', detail: 'Printed where there is room for it' },
  { value: 'forced', label: 'Always', detail: 'Printed even where it overlaps' },
  { value: 'hidden', label: 'Never', detail: 'Hidden' },
] as const

/** The selected labels: how they stand, and every hand edit. With several, the fields show the first and change all. */
export function LabelPanel(): ReactNode {
  const labels = useSheetStore(selectedLabels)
  // Until the new details come, the last ones hold the panel's shape, so that it does not flash.
  const details = useDeferredValue(useLabelDetails((state) => state.details))
  if (labels.length === 0) return <TouchUpGuide />

  const keys = labels.map(({ key }) => key)
  const only = labels.length === 1 ? labels[0] : null
  return (
    <div className="label-panel">
      <Fields>
        {only ? (
          <OneHeading label={only} details={details?.key === only.key ? details : null} />
        ) : (
          <ManyHeading labels={labels} />
        )}
        <div className="label-actions" role="group" aria-label="Actions">
          <CommandButton id={labels.some(({ status }) => status === 'pinned') ? 'unpin' : 'pin'} text />
          {only ? (
            <CommandButton id="next-position" text="Next position" />
          ) : (
            <CommandButton id="place-selection" text="Place again" />
          )}
          <CommandButton id="reset-label" text />
        </div>
      </Fields>
      {details && (
        <>
          <Section title="Name">
            {only && <Wording key={only.key} details={details} labelKey={only.key} />}
            <Segmented
              label="Print"
              options={VISIBILITIES}
              value={details.edit.visibility ?? 'auto'}
              onChange={(value) =>
                editSheet('editLabels', { keys, change: { visibility: value === 'auto' ? null : value } })
              }
            />
            {only?.kind === 'point' && isPrinted(only) && <PositionFields labelKey={only.key} pose={details.pose} />}
            <NumberField
              label="Rotation"
              unit="°"
              min={-180}
              max={180}
              decimals={1}
              isDisabled={!labels.some(isPrinted)}
              value={details.pose.angle ?? 0}
              onChange={(angle, gesture) =>
                editSheet('turnLabels', { keys: labels.filter(isPrinted).map(({ key }) => key), angle, gesture })
              }
            />
          </Section>
          <Section
            title="Type"
            actions={
              (details.edit.style || !only) && (
                <IconButton
                  icon={RotateCcw}
                  label="Use the layer’s type"
                  onPress={() => editSheet('editLabels', { keys, change: { style: null } })}
                />
              )
            }
          >
            <TypeFields
              style={details.style}
              onChange={(style, gesture) => editSheet('editLabels', { keys, change: { style }, gesture })}
            />
          </Section>
        </>
      )}
    </div>
  )
}

function OneHeading({ label, details }: { label: SheetLabel; details: LabelDetails | null }): ReactNode {
  const layer = useWorkspace(({ project }) => project?.layers.find(({ id }) => id === label.layerId)?.name)
  const labels = useSheetStore((state) => state.labels)
  const blockers = details?.blockers.flatMap((key) => labels.get(key) ?? []) ?? []
  const links = blockers.map(({ key, text }) => (
    <Button key={key} onPress={() => flyToLabel(key)} hint={`Select ${text}`}>
      {text}
    </Button>
  ))
  return (
    <>
      <header className="label-heading">
        <h2 dir="auto">{titleOf(label)}</h2>
        <p>
          {layer} · {label.status}
        </p>
      </header>
      {label.status === 'unplaced' && (
        <Note tone="warning" actions={links.length > 0 && links}>
          {label.reason}. {links.length > 0 ? 'In its way:' : 'Drag its ghost to where it should go.'}
        </Note>
      )}
      {label.conflict && (
        <Note tone="error" actions={links.length > 0 && links}>
          {links.length > 0 ? 'It overlaps:' : 'It overlaps something on the sheet.'}
        </Note>
      )}
    </>
  )
}

function ManyHeading({ labels }: { labels: readonly SheetLabel[] }): ReactNode {
  const counts = STATUSES.map((status) => [labels.filter((label) => label.status === status).length, status] as const)
  return (
    <header className="label-heading">
      <h2>{labels.length.toLocaleString('en')} labels</h2>
      <p>{counts.flatMap(([count, status]) => (count ? `${count.toLocaleString('en')} ${status}` : [])).join(', ')}</p>
    </header>
  )
}

function Wording({ labelKey, details }: { labelKey: string; details: LabelDetails }): ReactNode {
  const { edit, originalText } = details
  return (
    <Row label="Wording">
      <TextField
        label="Wording"
        hideLabel
        multiline
        value={edit.text ?? originalText}
        onChange={(text) => reword(labelKey, text, originalText)}
      />
      {edit.text !== undefined && (
        <IconButton
          icon={RotateCcw}
          label={`Back to “${originalText}”`}
          onPress={() => reword(labelKey, '', originalText)}
        />
      )}
    </Row>
  )
}
