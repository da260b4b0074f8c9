// The checks of single values in a scene. `place` names the value in the error.
import { quote, RastrumError, typeName } from '../errors.ts';

export function failScene(message: string): never {
  throw new RastrumError('invalid-scene', message);
}

export function checkType(place: string, value: unknown, ...types: string[]): void {
  if (!types.includes(typeName(value))) {
    failScene(`${place} is of type ${typeName(value)}; it must be ${types.join(' or ')}`);
  }
}

export function checkChoice(place: string, value: string | undefined, choices: string[]): void {
  if (value !== undefined && !choices.includes(value)) {
    failScene(`${place} is ${quote(value)}; it must be one of ${choices.join(', ')}`);
  }
}

export function checkIndex(place: string, index: number, list: string, length: number): void {
  if (!(Number.isInteger(index) && index >= 0 && index < length)) {
    failScene(`${place} is ${quote(index)}, but the scene has ${length} ${list}`);
  }
}

export function checkNumbers(place: string, values: ArrayLike<number>, count: number): void {
  let valid = values?.length === count;
  for (let i = 0; valid && i < count; i++) valid = Number.isFinite(values[i]);
  if (!valid) {
    failScene(`${place} is ${quote(values)}; it must be ${count} finite numbers`);
  }
}

/** Numbers pass as well as booleans, so that a typed array can hold the values. */
export function checkVisibility(instance: number, value: unknown): void {
  if (typeof value !== 'boolean' && !Number.isFinite(value)) {
    failScene(
      `The visibility of instance ${instance} is ${quote(value)}; it must be a boolean or a finite number`,
    );
  }
}

/** An absent value passes. */
export function checkWithin(
  place: string,
  value: number | undefined,
  least: number,
  most: number,
): void {
  if (value !== undefined && !(typeof value === 'number' && value >= least && value <= most)) {
    failScene(`${place} is ${quote(value)}; it must be from ${least} to ${most}`);
  }
}
