import { receive } from '../host'
import { Aim, POSITION_COUNT } from './aim'

/** In the order of STARTS in ../../solver.ts. */
export enum Start {
  Onion,
  Random,
  Preferred,
}

/** In the order of OPERATORS in ../../solver.ts. */
export enum Operator {
  PeelCrossover,
  PatchCrossover,
  Mutation,
  Inversion,
  LocalSearch,
}

export class Settings {
  constructor(
    readonly allowsOverlaps: bool,
    readonly start: Start,
    private readonly without: StaticArray<Operator>,
    readonly preferred: Aim,
  ) {}

  static receive(): Settings {
    const choices = receive<i32>(2)
    return new Settings(choices[0] !== 0, choices[1], receive<Operator>(), receive<f64>(POSITION_COUNT))
  }

  uses(operator: Operator): bool {
    return !this.without.includes(operator)
  }
}
