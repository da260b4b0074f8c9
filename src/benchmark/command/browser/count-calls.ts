/** A prototype, and the name of one of its methods. */
export type Method = [object, string];

/** How often `work` calls the methods, with a first argument that `accepts` lets through. */
export function countCalls(
  methods: Method[],
  work: () => void,
  accepts: (argument: unknown) => boolean = () => true,
): number {
  let calls = 0;
  const originals = methods.map(([owner, name]) => Reflect.get(owner, name));
  methods.forEach(([owner, name], i) => {
    Reflect.set(owner, name, function (this: unknown, ...args: unknown[]) {
      if (accepts(args[0])) calls++;
      return originals[i].apply(this, args);
    });
  });
  try {
    work();
  } finally {
    methods.forEach(([owner, name], i) => Reflect.set(owner, name, originals[i]));
  }
  return calls;
}
