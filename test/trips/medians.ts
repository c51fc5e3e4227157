// A tally only adds, so that the tallies of trips and processes can be summed in any order. A median is therefore kept
// as a count for each whole value, under the key "what=value".

export function countValue(count, what, value) {
  count(`${what}=${Math.round(value)}`);
}

/** The tally, with each set of counted values replaced by its median. */
export function summarise(tally) {
  const plain = {};
  const counted = {};
  for (const [key, times] of Object.entries(tally)) {
    const [what, value] = key.split("=");
    if (value === undefined) plain[what] = times;
    else counted[what] = [...(counted[what] ?? []), [Number(value), times]];
  }
  for (const [what, values] of Object.entries(counted)) {
    let left = values.reduce((sum, [, times]) => sum + times, 0) / 2;
    for (const [value, times] of values.sort((a, b) => a[0] - b[0])) {
      if (left > 0) plain[`${what}, median`] = value;
      left -= times;
    }
  }
  return plain;
}
