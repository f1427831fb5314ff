/** How an export format spells terms and joins them. */
export interface Syntax {
  resource(id: string): string;
  predicate(id: string): string;
  /** `evident` says that an import would take this id for a literal without being told. */
  literal(id: string, evident: boolean): string;
  /** A label. */
  text(text: string): string;
  line(subject: string, predicate: string, object: string): string;
}
