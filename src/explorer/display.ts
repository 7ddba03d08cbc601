// What the page needs on its own thread to word and place things. All of it is quick, and none of it solves.
export { captionOf } from '../draw/scene.js';
export { type FileKind, kindOf } from '../formats/file-kind.js';
export { counted } from '../formats/wording.js';
export { PLAYER_NAMES } from '../game/game.js';
export { settingsLeftBy } from '../synthesis/read/settings.js';
export { importedFiles, importsOf, importsRecord, nameOf, type TextFile } from './files/imports.js';
export {
  hasKnownEnding,
  type KnownFile,
  type Placement,
  placementOf,
  spectraAmong,
  stemOf,
} from './files/placement.js';
export { hasProcesses, isProcessText } from './model/notation.js';
export type { Download, Drawing } from './results.js';
