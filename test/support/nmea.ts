// NMEA sentences for tests, written apart from the library that reads them.

export function sentence(body) {
  const sum = [...body].reduce((bits, letter) => bits ^ letter.charCodeAt(0), 0);
  return `$${body}*${sum.toString(16).toUpperCase().padStart(2, "0")}\r\n`;
}

function minutes(degrees, digits) {
  return (Math.floor(degrees) * 100 + (degrees % 1) * 60).toFixed(6).padStart(digits + 9, "0");
}

/** A fix at this many seconds after midnight. */
export function gga(seconds, { lat, lon }, quality = 1) {
  const time = new Date(seconds * 1000).toISOString().slice(11, 22).replaceAll(":", "");
  return sentence(`GPGGA,${time},${minutes(lat, 2)},N,${minutes(lon, 3)},E,${quality},09,1.2,40.0,M,22.0,M,,`);
}
