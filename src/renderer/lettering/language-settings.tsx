import type { ReactNode } from 'react'
import { nameOfLanguage } from '../../shared/text/language'
import { Note, Section } from '../controls/layout'
import { Select } from '../controls/select'
import { useWorkspace } from '../store'
import { changeLettering } from './change-lettering'

/** Those that map data is commonly translated into, and those with capitals or an alphabet of their own. */
const TAGS =
  `ar az be bg bn br ca cs cy da de el en es et eu fa fi fr ga gd gl he hi hr hu hy id is it ja ka kk ko lt lv
  mk nb nl pl pt ro ru sk sl sq sr sv th tr uk ur vi zh-Hans zh-Hant`.split(/\s+/)

const nameOf = (tag: string): string => nameOfLanguage(tag) ?? tag
const OPTIONS = [
  { value: '', label: 'As the data has it' },
  ...TAGS.map((value) => ({ value, label: nameOf(value) })).sort((a, b) => a.label.localeCompare(b.label)),
]

export function LanguageSettings(): ReactNode {
  const project = useWorkspace((state) => state.project)
  const states = useWorkspace((state) => state.layers)
  if (!project) return null
  const { language } = project.lettering
  const guesses = project.layers.flatMap(({ id, name }) => {
    const guess = states[id]?.guessedLanguage
    return guess ? `The names of ${name} are guessed to be ${nameOf(guess)}.` : []
  })
  return (
    <Section title="Language">
      <Select
        label="Language"
        options={OPTIONS}
        placeholder={language ? nameOf(language) : undefined}
        value={language ?? ''}
        onChange={(tag) => changeLettering({ language: tag || null })}
      />
      <Note>
        {language === null && guesses.length > 0
          ? guesses.join(' ')
          : 'Prefers fields such as name:de, and sets the capitals and the order of the index.'}
      </Note>
    </Section>
  )
}
