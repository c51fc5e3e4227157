// What the core puts out about the train's place. While that is unknown, the error says so and the rest is a guess.
import { Out } from "../layout";
import { output } from "../memory";
import { Location } from "./location";

export function writePlace(location: Location): void {
  output(Out.Placing, location.placing);
  output(Out.Track, location.track);
  output(Out.Direction, location.direction);
  output(Out.PositionDecimetres, i32(nearest(location.postMetres * 10)));
  output(Out.AxisDecimetres, i32(nearest(location.position.metres * 10)));
  output(Out.PositionErrorMetres, location.known ? i32(nearest(location.position.errorMetres)) : -1);
  output(Out.MapCarrierHz, location.carrierHz);
  output(Out.Satellites, location.fixes.state);
}
