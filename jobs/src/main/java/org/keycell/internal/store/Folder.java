package org.keycell.internal.store;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.keycell.internal.input.ByteSource;

/** The files under one root, by relative name. No operation here needs a folder to be renamed. */
public final class Folder {
  private final Path root;
  private final FileSystem disk;
  private final Configuration conf;

  public Folder(String location, Configuration conf) throws IOException {
    root = FileSystems.qualify(location, conf);
    disk = FileSystems.of(root, conf);
    this.conf = conf;
  }

  /** Returns the absolute location, from which any machine can make the same folder. */
  public String location() {
    return root.toString();
  }

  Folder under(String name) throws IOException {
    return new Folder(path(name).toString(), conf);
  }

  Configuration conf() {
    return conf;
  }

  Path path(String name) {
    return name.isEmpty() ? root : new Path(root, FileSystems.parse(name));
  }

  Optional<FileStatus> status(String name) throws IOException {
    try {
      return Optional.of(disk.getFileStatus(path(name)));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }

  /** Returns the entries of a folder by name; none if it does not exist. */
  public SortedMap<String, FileStatus> list(String name) throws IOException {
    SortedMap<String, FileStatus> entries = new TreeMap<>();
    try {
      Stream.of(disk.listStatus(path(name)))
          .forEach(entry -> entries.put(entry.getPath().getName(), entry));
    } catch (FileNotFoundException e) {
      return Collections.emptySortedMap();
    }
    return entries;
  }

  public byte[] read(String name) throws IOException {
    try (InputStream in = disk.open(path(name))) {
      return in.readAllBytes();
    }
  }

  /** Returns a file for keycell's readers. */
  public ByteSource source(String name) throws IOException {
    return new ByteSource(
        name,
        position -> {
          FSDataInputStream in = disk.open(path(name));
          in.seek(position);
          return in;
        },
        disk.getFileStatus(path(name)).getLen(),
        Map.of(),
        null);
  }

  /** Creates or empties a file. Its content is on the disk once the stream is closed. */
  public OutputStream create(String name) throws IOException {
    FSDataOutputStream out = disk.create(path(name), true);
    return new OutputStream() {
      private boolean closed;

      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        try {
          out.write(bytes, from, length);
        } catch (FSError e) {
          throw unwritable(name, e);
        }
      }

      @Override
      public void close() throws IOException {
        if (closed) {
          return;
        }
        closed = true;
        try (out) {
          if (out.hasCapability(StreamCapabilities.HSYNC)) {
            out.hsync();
          }
        } catch (FSError e) {
          throw unwritable(name, e);
        }
      }
    };
  }

  /** A file that takes no more. It says more than whatever a library wraps it in. */
  public static final class UnwritableException extends IOException {
    private static final long serialVersionUID = 1;

    public UnwritableException(String message) {
      super(message);
    }
  }

  /** Hadoop reports a full local disk as an {@link Error}, which would end the executor. */
  private IOException unwritable(String name, FSError e) {

    return new UnwritableException(
        "cannot write "
            + FileSystems.show(path(name))
            + ": "
            + requireNonNull(e.getCause()).getMessage());
  }

  public void write(String name, byte[] content) throws IOException {
    try (OutputStream out = create(name)) {
      out.write(content);
    }
  }

  /**
   * Moves a file over any other. Where that takes two steps, a crash can leave it at its old name
   * only.
   */
  void move(String from, String to) throws IOException {
    Path target = path(to);
    disk.mkdirs(target.getParent());
    if (!rename(from, target)
        && !(status(from).isPresent() && disk.delete(target, false) && rename(from, target))) {
      throw new IOException("cannot move " + from + " to " + FileSystems.show(target));
    }
  }

  /** Where the target exists, some file systems replace it, some return false, and S3A throws. */
  private boolean rename(String from, Path target) throws IOException {
    try {
      return disk.rename(path(from), target);
    } catch (FileAlreadyExistsException e) {
      return false;
    }
  }

  /** Deletes a file, but not a folder that has taken its name. */
  void deleteFile(String name) throws IOException {
    if (status(name).filter(FileStatus::isFile).isPresent()) {
      delete(name);
    }
  }

  void deleteIfEmpty(String name) throws IOException {
    if (list(name).isEmpty() && status(name).filter(FileStatus::isDirectory).isPresent()) {
      disk.delete(path(name), false);
    }
  }

  /** Tells whether a file lies in this folder, by whatever links either is reached. */
  public boolean holds(String location) throws IOException {
    return (real(new Path(location)) + "/").startsWith(real(root).replaceFirst("/?$", "/"));
  }

  private static String real(Path path) throws IOException {
    return "file".equals(path.toUri().getScheme())
        ? new File(path.toUri().getPath()).getCanonicalPath()
        : path.toString();
  }

  public void delete(String name) throws IOException {
    if (!disk.delete(path(name), true) && status(name).isPresent()) {
      throw new IOException("cannot delete " + FileSystems.show(path(name)));
    }
  }

  @Override
  public String toString() {
    return FileSystems.show(root);
  }
}
