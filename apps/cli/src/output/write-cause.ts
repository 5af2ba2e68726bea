const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "its folder does not exist",
  ENOTDIR: "a part of its path is not a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ENAMETOOLONG: "its name is too long",
  ELOOP: "its links form a loop",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "it is over the limit on a file's size",
};

/** Why a write failed, in plain words where the system's code has them. */
export function writeCause(error: unknown): string {
  const { code = "", message = String(error) } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}
