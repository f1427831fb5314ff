/** The highlighted option of a list that is steered from a text field. */
export class ListCursor {
  index = $state(0);

  /** Moves on the arrow keys, and says whether it did. */
  move(event: KeyboardEvent, length: number): boolean {
    if (length === 0 || (event.key !== 'ArrowDown' && event.key !== 'ArrowUp')) return false;
    event.preventDefault();
    if (event.key === 'ArrowDown') this.index = (this.index + 1) % length;
    else this.index = this.index <= 0 ? length - 1 : this.index - 1;
    return true;
  }
}

export function comboboxAttributes(listId: string, length: number, index: number): Record<string, unknown> {
  return {
    role: 'combobox',
    autocomplete: 'off',
    spellcheck: false,
    'aria-autocomplete': 'list',
    'aria-expanded': length > 0,
    'aria-controls': length > 0 ? listId : undefined,
    'aria-activedescendant': index >= 0 && index < length ? `${listId}-${index}` : undefined,
  };
}
