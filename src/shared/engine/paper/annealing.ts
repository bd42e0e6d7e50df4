import { drawPosition, type Run, startingIndividual, type Steps } from './run'

// The paper's schedule. The two drops are counted in moves for each label.
const FIRST_TEMPERATURE = 2.5
const DROP_RATE = 0.2
const NORMAL_DROP_AFTER_TRIED = 5
const SUDDEN_DROP_AFTER_TAKEN = 1
// The paper gives no end. From stage 25 on, even a rise of 0.1 is taken less than once in 30,000 times.
const STAGES = 50

/** Simulated annealing. A generation is one temperature. */
export function* annealing(run: Run): Steps {
  const { map, random } = run
  const current = startingIndividual(run)
  const best = current.clone()
  for (let stage = 0; ; stage++) {
    yield { generation: stage, fraction: stage / STAGES, best }
    if (best.cost === 0 || stage === STAGES) return
    const temperature = FIRST_TEMPERATURE * (1 - DROP_RATE) ** stage
    let taken = 0
    for (let tried = 0; tried < NORMAL_DROP_AFTER_TRIED * map.labelCount; tried++) {
      const label = random.below(map.labelCount)
      const [cost, position] = [current.cost, current.positions[label]]
      current.move(label, drawPosition(run, label))
      if (current.cost > cost && random.next() >= Math.exp((cost - current.cost) / temperature))
        current.move(label, position)
      // A move that changes no cost says nothing of how hot it is.
      else if (current.cost !== cost && ++taken >= SUDDEN_DROP_AFTER_TAKEN * map.labelCount) break
    }
    if (current.cost < best.cost) best.copyFrom(current)
  }
}
