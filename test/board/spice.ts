// Runs parts of the circuit in ngspice. The netlist is made from the same parts as the schematic.
import { spawnSync } from "node:child_process";

/** A general-purpose amplifier: a gain of 100,000, and 1 MHz of gain times bandwidth. The diodes are typical ones. */
const MODELS = `
.subckt amplifier plus minus out
G1 0 inner plus minus 1
R1 inner 0 100k
C1 inner 0 159n
E1 out 0 inner 0 1
.ends
.model d1N4148 D(is=2.5n n=1.75 rs=0.6 cjo=4p)
.model d1N4007 D(is=7n n=1.8 rs=0.04 cjo=20p)
.model d1N4752A D(is=1n rs=2 bv=33 ibv=7m cjo=50p)`;

function node(net) {
  return net === "GND" ? "0" : net.replace("+", "p").replace(".", "_");
}

/** `capacitors` scales every capacitor, and `trim` is the share of a trimmer that is in circuit. Chips are left out. */
export function netlist(parts, { capacitors = 1, trim = 0.5 } = {}) {
  const scales = { resistor: 1, trimmer: trim, capacitor: capacitors };
  const lines = parts.map(({ kind, ref, nets = [], value }, index) => {
    const nodes = nets.map(node).join(" ");
    if (kind in scales) return `${ref} ${nodes} {${value} * ${scales[kind]}}`;
    if (kind === "diode" || kind === "zener") return `${ref} ${nodes} d${value}`;
    return kind === "amplifier" ? `X${index} ${nodes} amplifier` : "";
  });
  return lines.join("\n");
}

/** Runs the commands on a circuit, and returns every `name = number` that they print. */
export function simulate(circuit, commands) {
  const input = `circuit\n${MODELS}\n${circuit}\n.control\n${commands.join("\n")}\n.endc\n.end\n`;
  const { error, stdout, stderr } = spawnSync("ngspice", ["-b"], { input, encoding: "utf8" });
  if (error) throw new Error("These tests need ngspice. On Debian or Ubuntu: sudo apt-get install ngspice");
  const found = [...stdout.matchAll(/^(\w+)\s*=\s*(\S+)/gm)].map(([, name, value]) => [name, Number(value)]);
  if (found.length === 0) throw new Error(`ngspice measured nothing:\n${stdout}${stderr}`);
  return Object.fromEntries(found);
}
