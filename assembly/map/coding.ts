/** What the map says of the line under the cab. */
export enum Coding {
  Unknown,
  Coded,
  Uncoded,
}
