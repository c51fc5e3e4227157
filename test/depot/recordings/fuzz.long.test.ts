import { it } from "vitest";
import { fuzz } from "./fuzz.js";

it("REC-3, REC-4: 10,000 randomly damaged files never crash the reader, go unseen or give a false row", () => {
  fuzz(1000, 11_000);
});
