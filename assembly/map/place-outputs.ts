// What the core puts out about the train's place. While that is unknown, the error says so and the rest is a guess.
import { Out } from "../layout";
import { outputs } from "../memory";
import { Location } from "./location";

export function writePlace(location: Location): void {
  outputs[Out.Placing] = location.placing;
  outputs[Out.Track] = location.track;
  outputs[Out.Direction] = location.direction;
  outputs[Out.PositionDecimetres] = i32(nearest(location.postMetres * 10));
  outputs[Out.AxisDecimetres] = i32(nearest(location.position.metres * 10));
  outputs[Out.PositionErrorMetres] = location.known ? i32(nearest(location.position.errorMetres)) : -1;
  outputs[Out.MapCarrierHz] = location.carrierHz;
  outputs[Out.Satellites] = location.fixes.state;
}
