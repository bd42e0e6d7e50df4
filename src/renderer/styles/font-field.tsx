import { FolderOpen } from 'lucide-react'
import type { ReactNode } from 'react'
import { askDesktop, send } from '../bridge'
import { Button } from '../controls/button'
import type { Option } from '../controls/select'
import { SearchSelect } from '../controls/search-select'
import { fileName } from '../file-name'

/** A machine can have thousands of families, and a list that long is slow to open. Typing finds the rest. */
const MOST_LISTED = 150

async function searchFonts(query: string): Promise<Option<string>[]> {
  const { used = [], installed = [] } = (await send('listFonts')) ?? {}
  const words = query.toLowerCase().split(/\s+/)
  return [...new Set([...used, ...installed])]
    .map((font) => ({
      value: font,
      label: fileName(font),
      detail: used.includes(font) ? 'In this project' : undefined,
    }))
    .filter(({ label }) => words.every((word) => label.toLowerCase().includes(word)))
    .slice(0, MOST_LISTED)
}

export function FontField({ value, onChange }: { value: string; onChange(font: string): void }): ReactNode {
  async function chooseFile(): Promise<void> {
    const path = await askDesktop('chooseFont')
    if (path) onChange(path)
  }
  return (
    <SearchSelect
      label="Font"
      prompt="Search fonts"
      shown={fileName(value)}
      value={value}
      onChange={onChange}
      search={searchFonts}
      footer={(close) => (
        <Button look="quiet" icon={FolderOpen} onPress={() => (close(), chooseFile())}>
          Use a font file…
        </Button>
      )}
    />
  )
}
