import { checkPath, type FileRecord } from '../program/bundle.js';
import { checkFormatVersion } from '../program/core-file.js';
import { causeOf, errorAt } from '../support/errors.js';

/** A JSON file that says what a folder was built to do, and lists its other files. */
export interface Manifest<Spec> {
  spec: Spec;
  files: FileRecord[];
}

/** `check` takes the file's values, which may be anything, and throws if they are no spec. */
export function parseManifest<Values, Spec>(
  text: string,
  file: string,
  format: string,
  newestVersion: number,
  check: (values: Values) => Spec,
): Manifest<Spec> {
  const orDamaged = <T>(read: () => T): T => {
    try {
      return read();
    } catch (error) {
      throw errorAt(file, undefined, `the file is damaged: ${causeOf(error)}`);
    }
  };
  const values = orDamaged(() => JSON.parse(text));
  checkFormatVersion(file, values?.format === format ? values.formatVersion : undefined, newestVersion);
  return orDamaged(() => ({
    spec: check(values),
    files: (values.files as FileRecord[]).map(({ path, sha256 }) => ({ path: checkPath(path), sha256 })),
  }));
}
