export type { Harvester } from './harvester.js';
