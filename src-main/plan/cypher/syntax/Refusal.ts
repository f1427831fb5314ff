/** Why a text is not a plan, and the offset of the place. `parseCypher` turns it into a message. */
export class Refusal extends Error {
  constructor(
    readonly at: number,
    reason: string,
  ) {
    super(reason);
  }
}
