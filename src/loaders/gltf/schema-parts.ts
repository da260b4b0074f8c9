// What the schemas are made of. Each message completes "<place> is <value>; ".
import * as v from 'valibot';

/* eslint-disable @typescript-eslint/explicit-function-return-type -- the types come from here */

export const object = <E extends v.ObjectEntries>(entries: E) =>
  v.object(entries, 'it must be an object');
/** Some exporters write null for what is absent. */
export const maybe = <S extends v.GenericSchema>(schema: S) => v.nullish(schema, () => undefined);
export const list = <S extends v.GenericSchema>(item: S) =>
  v.nullish(v.array(item, 'it must be a list'), () => []);
/** An object that may be absent because all of its entries may. */
export const group = <E extends v.ObjectEntries>(entries: E) =>
  v.nullish(
    object(entries) as v.GenericSchema<object, v.InferOutput<v.ObjectSchema<E, undefined>>>,
    {},
  );
export const numberThat = (test: (value: number) => boolean, rule: string) =>
  v.custom<number>((value) => typeof value === 'number' && test(value), rule);
export const oneOf = <const O extends v.PicklistOptions>(options: O) =>
  v.picklist(options, `it must be one of ${options.join(', ')}`);
export const keyword = <const O extends string[]>(...options: O) =>
  v.pipe(string, v.toUpperCase(), oneOf(options));

export const string = v.string('it must be text');
export const name = v.fallback(v.string(), '');
export const flag = (fallback: boolean) =>
  v.nullish(v.boolean('it must be true or false'), fallback);
export const finite = numberThat(Number.isFinite, 'it must be a finite number');
export const whole = numberThat(
  (n) => Number.isSafeInteger(n) && n >= 0,
  'it must be a whole number, 0 or more',
);
export const offset = v.nullish(whole, 0);

export function numbers(lengths: number[], test: (value: unknown) => boolean = Number.isFinite) {
  return v.custom<number[]>(
    (value) => Array.isArray(value) && lengths.includes(value.length) && value.every(test),
    `it must be ${lengths.join(' or ')} numbers`,
  );
}

/** What leads to an image is checked when it is followed: a lost texture is only a warning. */
export const looseIndex = maybe(finite);
