package org.keycell.internal.store;

import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.fs.permission.FsPermission;
import org.keycell.internal.request.RefusalException;

/** Finds the file system of a path. */
public final class FileSystems {
  private FileSystems() {}

  /**
   * Hadoop's usual local file system leaves a checksum file beside each file, and starts {@code
   * chmod} for it.
   */
  private static final class Local extends RawLocalFileSystem {
    @Override
    public void setPermission(Path path, FsPermission permission) {}
  }

  public static FileSystem of(Path path, Configuration conf) throws IOException {
    String scheme = path.toUri().getScheme();
    if (!"file".equals(scheme == null ? FileSystem.getDefaultUri(conf).getScheme() : scheme)) {
      try {
        return path.getFileSystem(conf);
      } catch (UnsupportedFileSystemException e) {
        throw new RefusalException(
            path
                + ": this Spark has no connector for '"
                + scheme
                + "'; check the path, or run where it has one");
      }
    }
    Local local = new Local();
    local.initialize(URI.create("file:///"), conf);
    return local;
  }

  /**
   * Returns a path or URI as an absolute URI. One without a scheme lies on the default file system.
   */
  public static Path qualify(String location, Configuration conf) throws IOException {
    Path path = parse(location);
    return of(path, conf).makeQualified(path);
  }

  /** Hadoop would take {@code run-10:30} for a URI with the scheme {@code run-10}. */
  public static Path parse(String location) {
    if (location.isEmpty()) {
      throw new RefusalException("a path is empty; name a file or folder");
    }
    return new Path(location.matches("(?s)/.*|[a-zA-Z][-+.\\w]*:/.*") ? location : "./" + location);
  }

  /** Returns a path as a user would type it. */
  public static String show(Path path) {
    return "file".equals(path.toUri().getScheme()) ? path.toUri().getPath() : path.toString();
  }
}
