import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";
import { openPseudoTerminal } from "../../../hil/bench/pseudo-terminal.js";
import { Port } from "../../../host/unit/link/port.js";

it.runIf(process.platform === "linux")("opening a port clears HUPCL, so that closing it leaves DTR up", async () => {
  const cable = await openPseudoTerminal(() => {});
  const stty = (setting) => execFileSync("stty", ["-F", cable.path, setting], { encoding: "utf8" }).split(/\s+/);
  try {
    stty("hupcl");
    expect(stty("-a")).toContain("hupcl");
    await (await Port.open(cable.path, 115_200, () => {})).close();
    expect(stty("-a")).toContain("-hupcl");
  } finally {
    await cable.close();
  }
});
