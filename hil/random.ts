export { seeded } from "../host/formats/random.js";
