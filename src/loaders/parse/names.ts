const MAX_LISTED = 3;

/** To spread into a mesh or a material, which has no `name` where the file gives none. */
export function named(name: string | undefined): { name?: string } {
  const trimmed = name?.trim();
  return trimmed ? { name: trimmed } : {};
}

/** One name for a mesh that holds several named things: "a, b, c and 2 more". */
export function joinNames(names: ReadonlySet<string>): string {
  const given = [...names].filter(Boolean);
  const listed = given.slice(0, MAX_LISTED).join(', ');
  return given.length > MAX_LISTED ? `${listed} and ${given.length - MAX_LISTED} more` : listed;
}
