const SHOWN = 5;

/** For messages, which must stay short however many names there are. */
export function list(names: readonly (string | number)[]): string {
  const more = names.length > SHOWN ? ` and ${names.length - SHOWN} more` : '';
  return names.slice(0, SHOWN).join(', ') + more;
}
