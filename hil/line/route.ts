import {
  type Block,
  kmOn,
  type Layout,
  type Leg,
  legWith,
  metresOn,
  type Place,
  type Section,
  type SpeedLimit,
} from "../scenarios/layout/layout.js";
import { Stretches } from "./stretches.js";

interface Slope {
  fromMetres: number;
  heightMetres: number;
  gradient: number;
}

function slopesOf(sections: readonly Section[]): Slope[] {
  let last: Slope = { fromMetres: 0, heightMetres: 0, gradient: 0 };
  return sections.map(({ fromMetres, gradient }) => {
    last = { fromMetres, heightMetres: heightOn(last, fromMetres), gradient };
    return last;
  });
}

function heightOn(slope: Slope, metres: number): number {
  return slope.heightMetres + ((metres - slope.fromMetres) * slope.gradient) / 1000;
}

/** The fixed part of a line, and what is where on it. Positions are those of its Layout. */
export class Route {
  readonly blocks: readonly Block[];
  readonly limits: readonly SpeedLimit[];
  readonly legs: Stretches<Leg>;
  readonly sections: Stretches<Section>;
  /** Where the last signal stands. */
  readonly lengthMetres: number;
  private readonly blockStretches: Stretches<Block>;
  private readonly shapes: readonly (Stretches<Place> | undefined)[];
  private readonly underHead: Stretches<Slope>;
  private readonly underTail: Stretches<Slope>;

  constructor(private readonly layout: Layout) {
    this.blocks = layout.blocks;
    this.limits = layout.limits;
    this.legs = new Stretches(layout.legs);
    this.sections = new Stretches(layout.sections);
    this.lengthMetres = layout.blocks[layout.blocks.length - 1].toMetres;
    this.blockStretches = new Stretches(layout.blocks);
    this.shapes = layout.legs.map(({ shape }) => shape && new Stretches(shape));
    this.underHead = new Stretches(slopesOf(layout.sections));
    this.underTail = new Stretches(this.underHead.all);
  }

  /** Where a place that a scenario names is. One that is on no leg is counted along the first. */
  metresAt(km: number, track?: string): number {
    return metresOn(legWith(this.layout, [km], track) ?? this.layout.legs[0], km);
  }

  /** The kilometre on the track that the route runs on there. */
  kmAt(metres: number): number {
    return kmOn(this.legs.at(metres), metres);
  }

  /** Undefined where the track has no shape. */
  placeAt(metres: number): Place | undefined {
    const shape = this.shapes[this.legs.indexAt(metres)];
    if (!shape) return undefined;
    const index = shape.indexAt(metres);
    const [from, to] = [shape.all[index], shape.all.at(index + 1)];
    if (!to || metres < from.fromMetres) return undefined;
    const share = (metres - from.fromMetres) / (to.fromMetres - from.fromMetres);
    return {
      fromMetres: metres,
      lat: from.lat + (to.lat - from.lat) * share,
      lon: from.lon + (to.lon - from.lon) * share,
    };
  }

  blockIndexAt(metres: number): number {
    return this.blockStretches.indexAt(metres);
  }

  /** The mean gradient under a train, per mille. */
  gradientUnder(headMetres: number, lengthMetres: number): number {
    const tailMetres = headMetres - lengthMetres;
    const rise =
      heightOn(this.underHead.at(headMetres), headMetres) - heightOn(this.underTail.at(tailMetres), tailMetres);
    return (rise / lengthMetres) * 1000;
  }

  /** The steepest fall between two positions, per mille: 0 or less. `way` is -1 for a train that runs backwards. */
  steepestFall(fromMetres: number, toMetres: number, way: number = 1): number {
    return this.sections
      .between(fromMetres, toMetres)
      .reduce((fall, { gradient }) => Math.min(fall, gradient * way), 0);
  }
}
