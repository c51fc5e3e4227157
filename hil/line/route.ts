import type { Scenario } from "../scenarios/schema.js";

export interface Block {
  fromMetres: number;
  /** Where its signal stands. */
  toMetres: number;
  signal: string;
  passingKmh: number | undefined;
  /** Per mille, positive uphill for the train. */
  gradient: number;
  station: string | undefined;
  uncoded: boolean;
  carrierHz: number;
}

export interface SpeedLimit {
  fromMetres: number;
  toMetres: number;
  kmh: number;
  name: string;
}

/** The fixed part of a line. Positions are metres from where the cab starts, counted the way the train faces. */
export class Route {
  readonly blocks: Block[] = [];
  readonly limits: readonly SpeedLimit[];
  /** Where the last signal stands. */
  readonly lengthMetres: number;
  /** 1 if kilometres increase along the route, else -1. */
  readonly sense: number;
  private readonly startMetres: number;
  /** The height of each block's entry. */
  private readonly entryHeightsMetres: number[] = [];

  constructor({ line, config }: Pick<Scenario, "line" | "config">) {
    this.startMetres = Math.round((config.train.start_km ?? 0) * 1000);
    this.sense = config.train.direction === "increasing" ? 1 : -1;
    let metres = 0;
    let heightMetres = 0;
    for (const plan of line.blocks) {
      for (let copy = 1; copy <= plan.count; copy++) {
        const name = plan.signal && plan.count > 1 ? `${plan.signal}-${copy}` : plan.signal;
        this.blocks.push({
          fromMetres: metres,
          toMetres: metres + plan.length_m,
          signal: name || String(this.blocks.length + 1),
          passingKmh: plan.passing_kmh,
          gradient: plan.gradient,
          station: plan.station,
          uncoded: plan.uncoded,
          carrierHz: plan.carrier ?? line.carrier,
        });
        this.entryHeightsMetres.push(heightMetres);
        metres += plan.length_m;
        heightMetres += (plan.length_m * plan.gradient) / 1000;
      }
    }
    this.lengthMetres = metres;
    this.limits = line.limits.map(({ from_km, to_km, kmh, name }) => {
      const ends = [this.metresAt(from_km), this.metresAt(to_km)];
      return { fromMetres: Math.min(...ends), toMetres: Math.max(...ends), kmh, name };
    });
  }

  metresAt(km: number): number {
    return (Math.round(km * 1000) - this.startMetres) * this.sense + 0;
  }

  kmAt(metres: number): number {
    return (this.startMetres + metres * this.sense) / 1000;
  }

  /** The first block reaches back, and the last one on, for ever. */
  blockIndexAt(metres: number): number {
    let low = 0;
    let high = this.blocks.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (metres < this.blocks[middle].toMetres) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** The mean gradient under a train, per mille. */
  gradientUnder(headMetres: number, lengthMetres: number): number {
    return ((this.heightAt(headMetres) - this.heightAt(headMetres - lengthMetres)) / lengthMetres) * 1000;
  }

  private heightAt(metres: number): number {
    const index = this.blockIndexAt(metres);
    const block = this.blocks[index];
    return this.entryHeightsMetres[index] + ((metres - block.fromMetres) * block.gradient) / 1000;
  }
}
