import type { ReactNode } from 'react'
import { mediaBoxOf } from '../../shared/compose/page-boxes'
import { pageOf } from '../../shared/document/page'
import { POINTS_PER_MM } from '../../shared/geo/geometry'
import { askDesktop } from '../bridge'
import { Button } from '../controls/button'
import { Dialog } from '../controls/dialog'
import { Note, Row } from '../controls/layout'
import { Segmented } from '../controls/segmented'
import { showPanel } from '../panels/panels'
import { showMessage } from '../messages'
import { useRemembered } from '../remembered'
import { useWorkspace } from '../store'
import { Findings } from './findings'
import { ColourFields, DocumentFields, PageFields } from './press-fields'
import './export.css'

const FORMATS = [
  { value: 'pdf', label: 'PDF', about: 'With a layer for each map layer and for its labels.' },
  { value: 'svg', label: 'SVG', about: 'In RGB, with named groups and live text, for a drawing program.' },
  { value: 'geojson', label: 'GeoJSON', about: 'The placed labels as points with their angle and size, for QGIS.' },
  { value: 'csv', label: 'CSV', about: 'The index of names, each with its square of the grid.' },
] as const

type Format = (typeof FORMATS)[number]['value']

export async function exportAs(format: Format): Promise<void> {
  const name = await askDesktop('export', { format })
  if (name) showMessage('done', `Exported ${name}`)
}

/** Its settings are the project's own: each change is kept at once, and can be undone. */
export function ExportDialog({ close }: { close(): void }): ReactNode {
  const project = useWorkspace((state) => state.project)
  const isBusy = useWorkspace((state) => state.task !== null)
  const [remembered, setFormat] = useRemembered<Format>('export format', 'pdf')
  if (!project) return null
  const [{ press }, page] = [project, pageOf(project)]
  const { value: format, label, about } = FORMATS.find(({ value }) => value === remembered) ?? FORMATS[0]
  const isPdf = format === 'pdf'

  function start(): void {
    close()
    void exportAs(format)
  }
  function visitFinding(): void {
    close()
    showPanel('preflight')
  }
  const actions = (
    <>
      <Button onPress={close}>Close</Button>
      <Button look="primary" isDisabled={isBusy} onPress={start}>
        Export {label}…
      </Button>
    </>
  )
  return (
    <Dialog title="Export" width={760} onClose={close} actions={actions}>
      <div className="export">
        <div className="export-settings">
          <div>
            <Segmented label="Format" options={FORMATS} value={format} onChange={setFormat} />
            <Row>
              <Note>{about}</Note>
            </Row>
          </div>
          {isPdf && (
            <div>
              <ColourFields press={press} />
            </div>
          )}
          {(isPdf || format === 'svg') && (
            <>
              <div>
                <PageFields press={press} page={page} hasMarks={isPdf} />
                {isPdf && (
                  <Row>
                    <Note>{describePage([page.width, page.height], mediaBoxOf(page, press).size)}</Note>
                  </Row>
                )}
              </div>
              <div>
                <DocumentFields press={press} hasAuthor={isPdf} />
              </div>
            </>
          )}
        </div>
        <section className="export-preflight">
          <h3>Preflight</h3>
          <Findings onVisit={visitFinding} />
        </section>
      </div>
    </Dialog>
  )
}

function describePage(trimmed: number[], whole: number[]): string {
  const [trim, media] = [trimmed, whole].map(
    (size) => `${size.map((side) => Number((side / POINTS_PER_MM).toFixed(1))).join(' × ')} mm`,
  )
  return trim === media ? `The page is ${trim}.` : `The page is ${media}, trimmed to ${trim}.`
}
