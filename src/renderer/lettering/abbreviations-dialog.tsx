import { useState, type ReactNode } from 'react'
import { TextArea } from 'react-aria-components'
import { DEFAULT_ABBREVIATIONS } from '../../shared/document/schema/abbreviations'
import type { Lettering } from '../../shared/document/schema/lettering'
import { Button } from '../controls/button'
import { Dialog, showDialog } from '../controls/dialog'
import { Note } from '../controls/layout'
import { changeLettering } from './change-lettering'

type List = Lettering['abbreviations']

/** As text, so that a house list can be pasted in, also from the two columns of a spreadsheet. */
export function editAbbreviations(list: List): void {
  void showDialog((close) => <AbbreviationsDialog list={list} close={close} />)
}

function AbbreviationsDialog({ list, close }: { list: List; close(): void }): ReactNode {
  const [text, setText] = useState(textOf(list))
  const lines = text.split('\n').map((line) => ({ line, pair: /^\s*([^=\t]*[^=\s])\s*[=\t]\s*(.*?)\s*$/.exec(line) }))
  const faulty = lines.findIndex(({ line, pair }) => !pair && line.trim() !== '')
  function save(): void {
    changeLettering({ abbreviations: lines.flatMap(({ pair }): List => (pair ? [[pair[1], pair[2]]] : [])) })
    close()
  }
  const actions = (
    <>
      <Button onPress={() => setText(textOf(DEFAULT_ABBREVIATIONS))}>Standard list</Button>
      <Button onPress={close}>Cancel</Button>
      <Button look="primary" isDisabled={faulty >= 0} onPress={save}>
        Save
      </Button>
    </>
  )
  return (
    <Dialog title="Abbreviations" actions={actions} onClose={close}>
      <TextArea
        className="input abbreviations"
        aria-label="Words and their short forms"
        spellCheck={false}
        autoFocus
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      {faulty >= 0 ? (
        <Note tone="error">Line {faulty + 1} needs a word, an equals sign and its short form.</Note>
      ) : (
        <Note>One to a line, as in “Saint = St.”. Whole words are replaced, and only in a name that has no room.</Note>
      )}
    </Dialog>
  )
}

function textOf(list: List): string {
  return list.map(([long, short]) => `${long} = ${short}`).join('\n')
}
