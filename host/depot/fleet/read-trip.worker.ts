// What each of `fleet`'s threads runs.
export { readOne as default } from "./read-one.js";
