import { readdirSync, readFileSync } from "node:fs";
import { packagePath } from "../../host/formats/paths.js";

/** The files under these folders whose names match, as paths from the project's root. */
export function filesIn(folders, pattern) {
  return folders.flatMap((folder) =>
    readdirSync(packagePath(folder), { recursive: true })
      .map((file) => `${folder}/${file}`)
      .filter((file) => pattern.test(file)),
  );
}

export function read(file) {
  return readFileSync(packagePath(file), "utf8");
}
