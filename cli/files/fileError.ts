import { EsoError, messageOf } from "../../src/errors";

const CAUSES: Readonly<Partial<Record<string, string>>> = {
  ENOENT: "There is no such file or folder.",
  EISDIR: "It is a folder, not a file.",
  ENOTDIR: "Part of that path is a file, not a folder.",
  EACCES: "Permission is denied.",
  EPERM: "Permission is denied. Close it in Excel if it is open there.",
  EBUSY: "It is in use. Close it in Excel and try again.",
  EEXIST: "It already exists. Give another name, or add --force to replace it.",
  EFBIG: "It is larger than this disk allows.",
  ENAMETOOLONG: "The name is too long.",
  EROFS: "The disk is read-only.",
  ENOSPC: "The disk is full.",
};

/** A file system's error in plain words, after `path` if that is given. */
export function fileError(error: unknown, path?: string): EsoError {
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
  return new EsoError(path ? `${path}: ${cause}` : cause);
}
