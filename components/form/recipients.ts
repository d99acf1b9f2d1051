/** To the API an empty text means the customer's address, but whoever has emptied the field means nobody. */
export function withRecipients(letter: { to: string }): object {
  return { ...letter, to: letter.to.trim() || [] };
}
