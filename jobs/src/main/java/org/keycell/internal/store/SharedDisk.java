package org.keycell.internal.store;

import java.io.IOException;
import org.keycell.internal.request.RefusalException;

/** Refuses a {@code file:} path that the driver has and an executor lacks. */
public final class SharedDisk {
  private SharedDisk() {}

  public static boolean isLocal(String location) {
    return location.startsWith("file:");
  }

  /** Takes a folder that the driver holds. One of the same name on another disk has no lease. */
  public static void requireClaimed(Folder folder) throws IOException {
    if (isLocal(folder.location()) && folder.list(Lease.FOLDER).isEmpty()) {
      throw unseen(folder.toString());
    }
  }

  public static RefusalException unseen(String path) {
    return new RefusalException(
        path
            + " is on the driver's own disk, which an executor cannot see; use a store that all"
            + " machines share, such as hdfs: or s3a:");
  }
}
