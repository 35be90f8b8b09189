import { randomUUID } from "node:crypto";
import {
  closeSync,
  existsSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";

/** The file appears whole or not at all: it is written beside its place, and then renamed. */
export function writeWhole(path: string, chunks: readonly Uint8Array[], mayReplace: boolean): void {
  // A link keeps pointing at the file that it named.
  const target = mayReplace && existsSync(path) ? realpathSync(path) : path;
  const draft = join(dirname(target), `.eso-${randomUUID()}.tmp`);
  try {
    writeDraft(draft, chunks, statSync(target, { throwIfNoEntry: false }));
    // Claiming the name fails if another program has taken it since the run began.
    if (!mayReplace) closeSync(openSync(target, "wx"));
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}

function writeDraft(draft: string, chunks: readonly Uint8Array[], replaced: Stats | undefined): void {
  const file = openSync(draft, "wx", replaced ? 0o600 : 0o666);
  try {
    if (replaced) copyAccess(file, replaced);
    for (const chunk of chunks) writeFileSync(file, chunk);
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/** Only root may give a file away, and some shared drives have no modes. The draft is private until then. */
function copyAccess(file: number, { uid, gid, mode }: Stats): void {
  const changes = [
    (): void => fchownSync(file, -1, gid),
    (): void => fchmodSync(file, mode & 0o777),
    (): void => fchownSync(file, uid, -1),
  ];
  for (const change of changes) {
    try {
      change();
    } catch (error) {
      if (!/^(EPERM|EINVAL|ENOTSUP|ENOSYS)$/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
    }
  }
}
