import { drawPosition, type Run, startingIndividual, type Steps } from './run'

// Sweeps without a gain before the climb ends. By then a label has missed one of its eight positions once in 800 times.
const PATIENCE = 50
// About how many sweeps a climb takes, for the progress bar alone.
const USUAL_SWEEPS = 200

/** Tries a random position for each label in turn, and keeps it unless the cost rises. */
export function* hillClimbing(run: Run): Steps {
  const current = startingIndividual(run)
  for (let sweep = 0, lastGain = 0; ; sweep++) {
    yield { generation: sweep, fraction: sweep / (sweep + USUAL_SWEEPS), best: current }
    if (current.cost === 0 || sweep - lastGain >= PATIENCE) return
    for (let label = 0; label < run.map.labelCount; label++) {
      const [cost, position] = [current.cost, current.positions[label]]
      current.move(label, drawPosition(run, label))
      if (current.cost > cost) current.move(label, position)
      else if (current.cost < cost) lastGain = sweep + 1
    }
  }
}
