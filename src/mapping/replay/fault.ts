/** Something that is wrong with an output folder. */
export interface Fault {
  /** The whole story on one line, place included. */
  message: string;
  file?: string;
  code?: number;
  cycle?: number;
  bank?: number;
}

/** Ends the replay of a code: after one fault the labels are wrong, and further ones would only be echoes. */
export class ReplayFault extends Error {
  constructor(
    cause: string,
    readonly place?: { pass: 'cycle' | 'transfer cycle'; cycle: number; bank: number },
  ) {
    super(place ? `${place.pass} ${place.cycle}, bank ${place.bank}: ${cause}` : cause);
  }
}
