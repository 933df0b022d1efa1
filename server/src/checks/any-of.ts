/** A pattern that matches any of the `parts`. Only `flags` count, and not those of a part. */
export const anyOf = (parts: readonly RegExp[], flags = ''): RegExp =>
  new RegExp(parts.map(({ source }) => source).join('|'), flags);
