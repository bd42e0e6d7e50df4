import type { Project } from '../../../shared/document/schema/project'
import { startProject, withNewLayers, type DatasetOf, type SheetChoices } from '../../../shared/presets/apply-preset'
import { choosePreset, type NewLayer } from '../../../shared/presets/choose-view'
import type { LetteringChoices } from '../../../shared/presets/make-layer'
import { automaticPresets, bundledPreset } from './preset-file'

/** A project in the bundled preset that suits the data and the scale. Its labels are not placed yet. */
export function newProject(layers: NewLayer[], choices: SheetChoices = {}): Project {
  return startProject(layers, choosePreset(automaticPresets(), layers, choices), choices).project
}

/** The new layers are styled by the project's own preset. */
export function addLayers(
  project: Project,
  added: NewLayer[],
  datasetOf: DatasetOf,
  choices?: LetteringChoices,
): Project {
  return withNewLayers(project, added, datasetOf, bundledPreset(project.preset), choices).project
}
