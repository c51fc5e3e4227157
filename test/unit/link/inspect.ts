import { joinInProcess } from "../../../hil/bench/in-process.js";
import { Procedure, planChecks } from "../../../hil/depot-test/procedure.js";
import { readBoard } from "../../../host/formats/board/read-board.js";
import { makeConfig } from "../../../host/formats/config/config.js";
import { Cab } from "../../../host/unit/cab.js";
import { Unit } from "../../../host/unit/core/unit.js";
import { setupOnBoard } from "../../../host/unit/run/board-cab.js";

/**
 * Runs the depot test, or the checks of one requirement, on a unit that may have another configuration than it
 * should, may fall silent, or may have `spoil` called on it after every tick.
 */
export function inspect({ config, unitConfig = config, board = "reference", only = "", ...trouble }) {
  const { silentFromSeconds = Number.POSITIVE_INFINITY, spoil = () => {} } = trouble;
  const [profile, expected] = [readBoard(board), makeConfig(config)];
  const checks = planChecks(expected).filter(({ rules }) => !only || rules.split(", ").includes(only));
  const procedure = new Procedure(checks, expected, profile, () => {});
  const cab = new Cab(new Unit({ ...setupOnBoard(profile, makeConfig(unitConfig)), seed: 2 }), [{ tick: spoil }]);
  const tick = joinInProcess(procedure.bench, cab, profile, () => {});
  while (!procedure.done) procedure.bench.seconds < silentFromSeconds ? tick() : procedure.bench.tick();
  return procedure.finish();
}

export function failedRules(results) {
  return results.filter(({ result }) => result === "failed").flatMap(({ rules }) => rules.split(", "));
}
