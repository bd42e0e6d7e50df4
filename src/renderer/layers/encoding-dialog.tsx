import { useState, type ReactNode } from 'react'
import { ListBox } from 'react-aria-components'
import { ENCODINGS } from '../../shared/data/encodings'
import { send } from '../bridge'
import { Button } from '../controls/button'
import { Dialog, showDialog } from '../controls/dialog'
import { OptionItem, Select } from '../controls/select'
import { fileName } from '../file-name'
import type { LayerProps } from '../styles/change-layer'
import { sourceOfLayer } from './layer-selection'

export const ENCODING_OPTIONS = ENCODINGS.map(({ name, label }) => ({ value: name, label }))

export function chooseEncoding(props: LayerProps): void {
  void showDialog((close) => <EncodingDialog {...props} onClose={close} />)
}

function EncodingDialog({ layer, data, onClose }: LayerProps & { onClose(): void }): ReactNode {
  const choices = data.encoding?.choices ?? []
  const [encoding, setEncoding] = useState(choices[0]?.name ?? ENCODINGS[0].name)
  function use(): void {
    onClose()
    void send('changeSource', { layerId: layer.id, encoding })
  }
  return (
    <Dialog
      title={`Which line reads right for ${fileName(sourceOfLayer(layer).path)}?`}
      width={520}
      onClose={onClose}
      actions={
        <>
          <Button onPress={onClose}>Cancel</Button>
          <Button look="primary" onPress={use}>
            Use this encoding
          </Button>
        </>
      }
    >
      <ListBox
        className="encoding-choices"
        aria-label="Likely encodings"
        autoFocus
        selectionMode="single"
        selectionBehavior="replace"
        disallowEmptySelection
        selectedKeys={[encoding]}
        onSelectionChange={([name]) => setEncoding(String(name))}
      >
        {choices.map(({ name, label, samples }) => (
          <OptionItem
            key={name}
            id={name}
            option={{ value: name, label: samples.join(' · ') || label, detail: label }}
          />
        ))}
      </ListBox>
      <Select
        label="All encodings"
        options={ENCODING_OPTIONS}
        value={encoding}
        onChange={(name) => setEncoding(name)}
      />
    </Dialog>
  )
}
