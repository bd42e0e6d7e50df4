import { useCallback, type ReactNode } from 'react'
import { counted } from '../../shared/text/phrases'
import { send } from '../bridge'
import { SearchSelect } from '../controls/search-select'

interface ValueChooserProps {
  label: string
  layerId: string
  field: string
  onChoose(text: string): void
}

/** Offers the values that a field has, and takes any other as it is typed. */
export function ValueChooser({ label, layerId, field, onChoose }: ValueChooserProps): ReactNode {
  const search = useCallback(
    async (query: string) => {
      const known = (await send('fieldSummary', { layerId, field }))?.values ?? []
      const options = known
        .filter(([text]) => text !== '' && text.toLowerCase().includes(query.toLowerCase()))
        .map(([text, count]) => ({ value: text, label: text, detail: counted(count, 'feature') }))
      const isListed = query === '' || options.some(({ value }) => value === query)
      return isListed ? options : [...options, { value: query, label: query, detail: 'As typed' }]
    },
    [layerId, field],
  )
  return (
    <SearchSelect
      label={label}
      hideLabel
      prompt="Search values"
      shown="Add a value…"
      search={search}
      value={null}
      onChange={onChoose}
    />
  )
}
