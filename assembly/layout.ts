// The memory layout and the enumerations. This file is both AssemblyScript and TypeScript: the host imports it too.
// Recordings store these numbers, so members are only ever added at the end.
//
//   block      element   length                          written by
//   coil       i16       Size.SamplesPerTick             host, every tick
//   inputs     i32       In.Count                        host, every tick
//   settings   f64       Setting.Count                   host, once before start()
//   page       i32       Size.PageSpans * Span.Count     host, before loadPage()
//   outputs    i32       Out.Count                       core, every tick
//   sheet      i32       1 + 2 * Size.SheetWords         core, as a driver's entry arrives: a count, then its words
//   kept       i32       Kept.Count                      host, before start(); core, on keep()
//   route      i32       two of RouteHead, then Legs     host, before loadPage(); core, when the train is placed

export enum Size {
  TicksPerSecond = 100,
  SamplesPerTick = 10,
  /** Peak rail current of a coil sample of 32,768. */
  FullScaleAmps = 100,
  /** Spans in one page of the track map. */
  PageSpans = 1024,
  /** A page holds the map this far to each side of its centre. */
  PageReachMetres = 10000,
  /** Pages are centred on multiples of this. */
  PageStepMetres = 1000,
  /** Words in the longest entry. */
  SheetWords = 256,
  /** Legs in the longest route. */
  RouteLegs = 33,
}

export enum Block {
  Coil,
  Inputs,
  Settings,
  Page,
  Outputs,
  Sheet,
  Route,
  Kept,
}

/** In order of permissiveness. */
export enum Code {
  None,
  RedYellow,
  Yellow,
  Green,
}

export enum Transmitter {
  Unknown,
  Kpt5,
  Kpt7,
}

export enum Aspect {
  White,
  Red,
  RedYellow,
  Yellow,
  Green,
}

export enum Mode {
  Train,
  Shunting,
  WrongTrack,
}

export enum Role {
  Leading,
  Trailing,
  Hauled,
}

/** The reasons for a limit. Of two equal limits, the cab names the later one here. */
export enum Limit {
  Vehicle,
  Line,
  Aspect,
  Shunting,
  WrongTrack,
  Degraded,
  Reversing,
  /** LMP-6, SPD-6: red was changed to white, by the driver or by shunting mode. */
  AfterRed,
  /** SPD-7, SPD-12: red gave way to yellow or green in this block. */
  BlockAfterRed,
  /** SPD-11. */
  CodeLost,
  /** SPD-14. */
  PassAtRed,
  /** SPD-9, SPD-16: the limit that began a countdown outlasts a change of mode or track. */
  Countdown,
  Map,
  Restriction,
  LimitAhead,
  SignalAhead,
  Count,
}

/** Bit numbers in Out.States. */
export enum State {
  /** SPD-9: a switch asks for a mode that must wait for standstill. */
  ModeWaiting,
  /** SPD-14: the driver may draw up to a red signal, and pass it. */
  PassAtRed,
  /** BRK-2: the next start needs no traction. */
  FreeStart,
  /** FLT-4. */
  WheelSlip,
  /** BRK-7. */
  TractionLocked,
}

export enum Alertness {
  None,
  Awake,
  Drowsy,
}

export enum Rulebook {
  Lt,
  Lv,
}

/** Bit numbers in Out.Warning, Out.Whistle and Out.Brake. */
export enum Reason {
  Overspeed,
  Vigilance,
  Rollaway,
  EmergencyButton,
  KeyOff,
  Fault,
  NearLimit,
}

/** Bit numbers in Out.Faults. */
export enum Fault {
  HandleStuck,
  BrakePipe,
  OffMap,
  SpeedSensor,
  Link,
  Recorder,
  SpeedDisagreement,
  SelfTest,
  Restart,
  Core,
  Satellites,
  SavedState,
}

/** What the driver must do next. */
export enum Advice {
  None,
  PrepareToBrake,
  ReleaseHandle,
  CheckBrakePipe,
  TurnKeyOn,
  PressHandle,
  ReduceSpeed,
  CycleKey,
  WaitForStandstill,
  WaitForFaultToClear,
  PrepareToStop,
  ControllerToZero,
  StopToChangeMode,
  AskToPass,
}

/**
 * DRV-1: the words of a driver's entry. One arrives each tick, from Begin to End. A number is in thousandths of its
 * unit, and text takes a word for each two UTF-16 code units.
 */
export enum Entry {
  None,
  /** Its value is the ticks of the entry's time that are already spent. */
  Begin,
  End,
  /** Stands alone: the entry that waits is taken back. */
  Withdraw,
  /** The host could not put the entry into words. */
  Unfit,
  /** The words after this were not entered. They follow from those that were. */
  Following,
  DriverId,
  DriverName,
  TrainNumber,
  TrackName,
  Kind,
  LengthMetres,
  LineKmh,
  BrakeForceTfPer100t,
  Role,
  Rulebook,
  /** Index of the track that TrackName names, where there is a map. */
  Track,
  Direction,
  Km,
  YellowKmh,
  RedYellowKmh,
  PassingKmh,
  DegradedKmh,
  ReversingKmh,
  AfterRedMetres,
  BrakeBuildUpSeconds,
}

export enum EntryNews {
  None,
  Proposed,
  Taken,
  Lapsed,
  Withdrawn,
  /** Refused, since the vehicle moves or the unit cannot tell that it stands. */
  Moving,
  /** Refused, since a value is out of range. */
  Unfit,
}

/** MAP-7: the position is known, or why it is not. */
export enum Placing {
  Known,
  /** Nobody has given it yet. */
  NotGiven,
  /** It is remembered from before a restart. */
  Unconfirmed,
  /** Its error has passed 1 km. */
  TooVague,
  /** Block joints kept coming where the map has no signal. */
  JointsDisagree,
}

export enum Fix {
  None,
  /** The receiver spoke, and has no position. */
  NoPosition,
  Position,
}

/** MAP-8. From Stopped on, the fixes are set aside, and that is a fault. */
export enum Satellites {
  /** Nothing has been heard from a receiver, or the map has no shape here. */
  Unused,
  /** Fixes arrive, and have yet to agree with the wheels over a distance. */
  Proving,
  Believed,
  Stopped,
  OffTrack,
  Jumped,
  Drifted,
  /** They agree with the wheels, but put the train where it cannot be. */
  Elsewhere,
}

/** DRV-2: what outlasts a restart. A limit's distances are 0 when it does not hold. */
export enum Kept {
  Red,
  AfterRedAheadMetres,
  AfterRedBehindMetres,
  BlockAfterRedAheadMetres,
  BlockAfterRedBehindMetres,
  CodeLostAheadMetres,
  CodeLostBehindMetres,
  CodeLostKmh,
  /** Bits by Reason. */
  Brake,
  TookPower,
  PositionErrorMetres,
  /** The host could not read the saved state. */
  Lost,
  Count,
}

export enum In {
  /** 1 on a tick whose switches, pressures and speed did not arrive. The core then reads none of them. */
  InputsMissing,
  /** 1 on a tick whose coil samples did not arrive. */
  CoilMissing,
  /** 1 on the first tick after the source of inputs restarted, which resets its counters. */
  SourceRestarted,
  SelfTestFailed,
  RecorderFailing,
  /** Signed. Read when Setting.PulsesPerTurn is 0. */
  SpeedMetresPerHour,
  /** Up/down pulse counters, of which the low 16 bits are read. */
  WheelA,
  WheelB,
  Controller,
  Reverser,
  EpvKey,
  Handle,
  WhiteButton,
  UncodedButton,
  EmergencyButton,
  Horn,
  Station,
  Degraded,
  DriverBrake,
  BrakePipeKpa,
  BrakeCylinderKpa,
  Mode,
  /** Index of a track of the map, or -1. */
  Track,
  Alertness,
  /** One word of a driver's entry: an Entry, and its value. */
  EntryKey,
  EntryValue,
  /** MAP-6: the computer's clock in seconds since 2020 began, or 0 if it cannot be trusted. */
  ClockSeconds,
  /** MAP-8: what the satellite receiver said on this tick, a Fix. The next seven describe its last position. */
  Fix,
  /** How long before this tick the train was there. */
  FixAgeTicks,
  /** In ten-millionths of a degree. The core does not read them: they are recorded for a survey. */
  FixLatitude,
  FixLongitude,
  /** The receiver's horizontal dilution of precision in tenths, or 0 if it gave none. */
  FixDilution,
  /** The place on the map nearest to the fix. The track is -1 where the map has no shape to compare it with. */
  FixTrack,
  FixDecimetres,
  /** How far the fix lies from that place. */
  FixAsideMetres,
  /** BRD-3: why the board's guard brakes, as the link protocol's bits. The core does not read it: it is recorded. */
  GuardReasons,
  Count,
}

export enum Out {
  Aspect,
  Chime,
  /** Bits by Reason. */
  Warning,
  Whistle,
  Brake,
  /** Bits by Fault. */
  Faults,
  /** 1 to power the whistle valve, which keeps it silent. */
  WhistlePowered,
  /** 1 to power the brake valve, which lets the train run. */
  BrakePowered,
  TractionCut,
  /** Signed: negative when moving backwards. */
  SpeedMetresPerHour,
  PermittedKmh,
  /** -1 with no target. */
  TargetKmh,
  TargetMetres,
  Standstill,
  /** Distance run in either direction. */
  DistanceDecimetres,
  PositionDecimetres,
  /** How far the true position may be from that. */
  PositionErrorMetres,
  Mode,
  Degraded,
  /** White on a line known to be uncoded. */
  Uncoded,
  /** The carrier that the map expects here, or 0. */
  MapCarrierHz,
  /** 1 while a vigilance check waits for its answer. */
  CheckRunning,
  Advice,
  /** The Code of a transmitter cycle recognised on this tick, else Code.None. The next three describe it. */
  CycleCode,
  CycleTransmitter,
  CycleCarrierHz,
  CycleMilliamps,
  /** 1 if it was the protective red-yellow code. */
  CycleProtective,
  /** Its measured pulses and the short gaps between them in ms, pulse first; 0 where it has fewer. */
  CycleMillis0,
  CycleMillis1,
  CycleMillis2,
  CycleMillis3,
  CycleMillis4,
  /** What became of the driver's entry on this tick: an EntryNews. */
  EntryNews,
  /** How much longer an entry waits for the handle, rounded up. 0 when none waits. */
  EntrySeconds,
  /** MAP-7: a Placing. While it is not Known, the position is only a guess and its error is -1. */
  Placing,
  /** Index of the track that the cab is on, or -1. */
  Track,
  /** 1 if forwards is toward that track's higher kilometres, else -1. */
  Direction,
  /** The cab on the forward axis, which the route and the page are written on. */
  AxisDecimetres,
  /** MAP-8: what the unit makes of the fixes, a Satellites. */
  Satellites,
  /** The Limit that sets Out.PermittedKmh, and how far the train must run to its end, or -1 if no place ends it. */
  Limit,
  LimitEndMetres,
  /** The Role in force. */
  Role,
  /** Bits by State. */
  States,
  Count,
}

export enum Setting {
  Rulebook,
  Seed,
  /** 0 to find it. */
  CarrierHz,
  /** 1 to keep the brake on from the start until standstill is seen. */
  StartHeld,
  /** 0 when speed arrives ready-made in In.SpeedMetresPerHour. */
  PulsesPerTurn,
  WheelDiameterMm,
  OdometryErrorPercent,
  /** Read by the first release, which has no Role. */
  RollawayProtection,
  VehicleKmh,
  LineKmh,
  YellowKmh,
  RedYellowKmh,
  WhiteKmh,
  RedKmh,
  ShuntingKmh,
  WrongTrackYellowKmh,
  WrongTrackRedYellowKmh,
  WrongTrackAfterRedKmh,
  DegradedKmh,
  PassingKmh,
  AfterRedMetres,
  CurveOnDrop,
  TrainLengthMetres,
  BrakeForceTfPer100t,
  ServiceBrakePercent,
  BrakeBuildUpSeconds,
  HasMap,
  StartMetres,
  /** 1 if forwards is toward higher kilometres, else -1. */
  Direction,
  /** Index of the track that StartMetres is on, or -1 with no map. */
  StartTrack,
  /** A Placing: Known, or why the start is not. */
  StartPlacing,
  Role,
  ReversingKmh,
  StopAtRed,
  Count,
}

export enum Item {
  /** The extent of the track itself. */
  Track,
  /** Value in km/h. */
  Limit,
  /** From and To are equal. Value is its own passing speed in km/h, or 0. */
  Signal,
  Station,
  Uncoded,
  /** Value in Hz. */
  Carrier,
  /** Value in hundredths of a per mille, positive uphill going forwards. Gradients come last in a page. */
  Gradient,
  /** MAP-6: a temporary limit that is not in force. The core makes it a Limit while it is. Its Period follows it. */
  Restriction,
  /** From and To are seconds, as in In.ClockSeconds. */
  Period,
}

/** The fields of one span in a page of the map. Its places are on the forward axis: see map/route.ts. */
export enum Span {
  Item,
  FromMetres,
  ToMetres,
  Value,
  /** 1 or -1 for trains moving forwards or backwards only, 0 for both. */
  Direction,
  Count,
}

/**
 * MAP-5: the words before a route's legs. The core reads the first three. The rest are the host's, and stand here so
 * that a snapshot holds them. The block has two routes: the present one, and the one before the selector last turned.
 */
export enum RouteHead {
  /** 1 when the core has placed the train anew, until the host has unrolled the map around it. */
  Anchored,
  Legs,
  /** 1 while the selector names no track that the train can be placed on. */
  Off,
  /** 1 once the selector has been read, and where it stood. */
  Heard,
  Selector,
  /** A selected track that no link has led to yet, or -1. */
  Wanted,
  /** The direction of travel that the route was planned for. */
  Heading,
  /** The page's centre. For the earlier route, where it was left. */
  AtMetres,
  /** 1 if the earlier route was left with no link. */
  Beside,
  Count,
}

/** A stretch of one track on the route. It ends where the next begins. */
export enum Leg {
  Track,
  /** 1 if forwards is toward higher kilometres, else -1. */
  Direction,
  /** A place on the kilometre posts is Direction times its place on the axis, plus this. */
  OffsetMetres,
  FromMetres,
  Count,
}

/** How the track selector leaves a route. */
export enum Leaving {
  Plainly,
  /** For no track, or for one that does not fit the place. */
  Doubtfully,
  /** It had only just come to this route, on its way from another. */
  InPassing,
}
