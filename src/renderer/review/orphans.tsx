import { Link2, Trash2 } from 'lucide-react'
import { useEffect, useState, type ReactNode } from 'react'
import type { Orphan } from '../../shared/pipeline/orphans'
import { grouped } from '../../shared/text/phrases'
import { send } from '../bridge'
import { Button, IconButton } from '../controls/button'
import { selectedLabels, useSheetStore } from '../sheet/state/sheet-store'
import { useWorkspace } from '../store'
import { useListedLabels } from './listed-labels'
import './review.css'

/** More than anyone reads through. The rest come up as these are dealt with. */
const MOST_LISTED = 100

/** The hand edits whose features have left the data. */
export function Orphans(): ReactNode {
  const count = useWorkspace((state) => state.orphans)
  const labels = useListedLabels()
  const heir = useSheetStore((state) => (state.selection.size === 1 ? selectedLabels(state).at(0) : undefined))
  const [orphans, setOrphans] = useState<Orphan[]>([])
  useEffect(() => {
    if (count > 0) void send('listOrphans').then((listed = []) => setOrphans(listed))
  }, [count, labels])
  if (count === 0) return null

  const discard = (some: Orphan[]) => () => send('resetLabels', { keys: some.map(({ key }) => key) })
  return (
    <section className="orphans" aria-label="Edits without a feature">
      <header>
        <h3>Edits without a feature ({grouped(count)})</h3>
        <p>They apply again if it comes back.</p>
      </header>
      <ul>
        {orphans.slice(0, MOST_LISTED).map((orphan) => (
          <li key={orphan.key}>
            <span title={describe(orphan)}>
              <bdi>{orphan.name}</bdi> <small>{describe(orphan)}</small>
            </span>
            <IconButton
              icon={Link2}
              label={`Give the edit of ${orphan.name} to ${heir?.text ?? 'the selected label'}`}
              isDisabled={!heir}
              onPress={() => heir && send('adoptOrphan', { key: orphan.key, to: heir.key })}
            />
            <IconButton icon={Trash2} label={`Discard the edit of ${orphan.name}`} onPress={discard([orphan])} />
          </li>
        ))}
      </ul>
      {count > 1 && <Button onPress={discard(orphans)}>Discard all</Button>}
    </section>
  )
}

function describe({ edit: { pin, visibility, text, style } }: Orphan): string {
  return [pin && 'pinned', visibility, text && `reworded “${text}”`, style && 'restyled'].filter(Boolean).join(', ')
}
