// What the page needs on its own thread to word and place things. All of it is quick, and none of it solves.
export { captionOf } from '../draw/scene.js';
export { type FileKind, kindOf } from '../formats/file-kind.js';
export { counted } from '../formats/wording.js';
export { PLAYER_NAMES } from '../game/game.js';
export { settingsLeftBy } from '../synthesis/read/settings.js';
export { displaced } from './files/displaced.js';
export type { Drawing } from './results.js';
