export { type Play, Shield, type ShieldOptions } from './shield.js';
