import { packagePath } from '../../base/package.js';
import { readMappingFile } from '../mapping.js';
import type { Pad } from '../pad.js';
import { statementsOfItem } from '../items.js';
import { Shapes } from './shapes.js';

/** The shapes that every PAD must have. */
export function modelShapes(): Shapes {
  return new Shapes(readMappingFile(packagePath('queries/shapes.ttl')));
}

/** A function that says how a PAD departs from the model, if it does. */
export function modelCheck(): (pad: Pad) => Promise<string | undefined> {
  const shapes = modelShapes();
  return async (pad) => (await shapes.check(statementsOfItem(pad))).fault;
}
