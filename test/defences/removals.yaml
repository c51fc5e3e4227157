# The defences of docs/safety.md that lie outside the core. Each says which text of which file is the defence, what is left
# when it is taken out, and which test must then fail.

# The link
- file: host/formats/link/framing.ts
  cut: " && crc32.buf(body) === held.readInt32LE(bodyBytes)"
  test: test/formats/framing.test.ts
  title: dropped when any bit is flipped
- file: host/unit/link/unit-link.ts
  cut: " && ticks > 0"
  test: test/unit/link/ends.test.ts
  title: takes a frame once
- file: host/unit/link/unit-link.ts
  cut: "sender === this.board.sender && "
  test: test/unit/link/ends.test.ts
  title: insertion, masquerade
- file: host/unit/link/unit-link.ts
  cut: this.nowMs - this.sentAtMs[echo % SENT_TIMES] < EXPIRY_MS
  leave: "true"
  test: test/unit/link/ends.test.ts
  title: once their echo is 300 ms old
- file: host/unit/link/unit-link.ts
  cut: "\n      this.paced.tickMissing();"
  test: test/unit/link/ends.test.ts
  title: runs on by its own clock

# The start, and a core that stops
- file: host/unit/run/board-cab.ts
  cut: ", startHeld: true"
  test: test/unit/link/joined.test.ts
  title: brakes until standstill and the key
- file: host/unit/run/board-cab.ts
  cut: model !== expected
  leave: "false"
  test: test/unit/link/joined.test.ts
  title: on another model of board
- file: host/unit/run/self-test.ts
  cut: "!step.passed(unit.outputs)"
  leave: "false"
  test: test/unit/link/joined.test.ts
  title: tests the core
- file: host/unit/run/lamp-test.ts
  cut: dark.length > 0
  leave: "false"
  test: test/unit/link/joined.test.ts
  title: with a dark lamp
- file: host/unit/core/unit.ts
  cut: this.failSafe();
  test: test/unit/binding.test.ts
  title: a trap is a named fault

# The board and its guard
- file: boards/pico/logic/link.ts
  cut: this.orders.cancel();
  test: boards/pico/logic/__tests__/link.ts
  title: cancels its orders
- file: boards/pico/logic/board.ts
  cut: " & ~DRIVES"
  test: boards/pico/logic/__tests__/board.ts
  title: alternates the drives
- file: boards/pico/logic/board.ts
  cut: if (this.guard.buttonLatched) flags &= ~(Flag.BrakePowered | Flag.TractionAllowed);
  test: boards/pico/logic/__tests__/board.ts
  title: for the emergency button
- file: boards/pico/logic/guard.ts
  cut: this.fasterRounds >= patienceRounds
  leave: "false"
  test: boards/pico/logic/__tests__/guard.ts
  title: leave the unit's speed far behind
- file: boards/pico/logic/guard.ts
  cut: this.overRounds >= OVER_ROUNDS
  leave: "false"
  test: boards/pico/logic/__tests__/guard.ts
  title: more than 2 km/h over
- file: boards/pico/logic/guard.ts
  cut: this.silentRounds >= SILENT_ROUNDS
  leave: "false"
  test: boards/pico/logic/__tests__/guard.ts
  title: over a silent coil
- file: boards/pico/logic/board.ts
  cut: " || reasons & ~Reason.EmergencyButton"
  test: boards/pico/logic/__tests__/board.ts
  title: puts a false green out
- file: host/unit/link/guard.ts
  cut: 'inputs[failed ? "selfTestFailed" : "emergencyButton"] = true;'
  test: test/unit/link/guard.test.ts
  title: the unit brakes too

# The saved state
- file: host/unit/state/state-keeper.ts
  cut: "urgent !== this.handed?.urgent"
  leave: "!this.handed"
  test: test/unit/state/state.test.ts
  title: on the tick that they happen
- file: host/unit/state/state-file.ts
  cut: "await writeFlushed(await open(`${path}.new`, \"w\"), text);\n      await rename(`${path}.new`, path);"
  leave: await writeFlushed(await open(path, "w"), text);
  test: test/unit/state/replace.test.ts
  title: never touches the old file
- file: host/unit/state/state-file.ts
  cut: " && sha256 === checksum(state)"
  test: test/unit/state/state.test.ts
  title: no flipped bit
- file: host/unit/state/state-file.ts
  cut: 'this.marked ? "missing" : '
  test: test/unit/state/state.test.ts
  title: a file that has gone since is lost
- file: host/unit/state/state-keeper.ts
  cut: " + unseenMetres(outputs.speedKmh)"
  test: test/unit/state/state.test.ts
  title: every 10 s while it runs

# The screen and the keypad
- file: host/unit/display/page/feed.ts
  cut: " - frame.ageMs"
  test: test/unit/display/display.browser.test.ts
  title: freezes under a living server
- file: host/unit/display/keypad-routes.ts
  cut: "!isFromThisMachine(request)"
  leave: "false"
  test: test/unit/display/keypad.test.ts
  title: takes nothing from another page
- file: host/unit/display/keypad-routes.ts
  cut: "origin !== `http://${host}`"
  leave: "false"
  test: test/unit/display/keypad.test.ts
  title: takes nothing from another page

# Whatever could hold up a tick
- file: host/unit/recorder/writer.ts
  cut: this.failing && this.waitingTicks >= QUEUE_TICKS
  leave: "false"
  test: test/unit/recorder/disk.test.ts
  title: a stalled disk holds up no tick
- file: host/unit/terminal/standard-error.ts
  cut: this.waitingBytes >= BACKLOG_BYTES
  leave: "false"
  test: test/unit/run/computer.long.test.ts
  title: messages for a stalled log
- file: host/formats/satellite/live-fixes.ts
  cut: if (this.countedBytes > MOST_BYTES_A_SECOND) return;
  test: test/formats/nmea.test.ts
  title: that babbles

# Files and recordings
- file: host/formats/config/schema.ts
  cut: ".max(ceilingKmh, `must be at most ${ceilingKmh} km/h (${clause})`)"
  test: test/formats/config.test.ts
  title: above the rule's ceiling
- file: host/formats/text/decimal-marks.ts
  cut: this.proven.has(mark) || !opposed
  leave: "true"
  test: test/depot/inputs.test.ts
  title: refuses
- file: host/unit/recorder/writer.ts
  cut: await file.sync();
  test: test/unit/recorder/disk.test.ts
  title: each second is on the disk
- file: host/depot/recordings/survey.ts
  cut: "!key || this.file.blockAt(linked[index].fromOffset).isSignedBy(key)"
  leave: "true"
  test: test/depot/recordings/damage.test.ts
  title: when the whole chain is repaired too
- file: host/depot/recordings/survey.ts
  cut: " && block.linksTo(digest)"
  test: test/depot/recordings/damage.test.ts
  title: a value edited in any second
