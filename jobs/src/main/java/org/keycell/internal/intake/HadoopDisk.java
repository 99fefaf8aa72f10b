package org.keycell.internal.intake;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.GlobExpander;
import org.apache.hadoop.fs.GlobPattern;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.store.FileSystems;
import org.keycell.internal.store.SharedDisk;

/** Every file system that Hadoop has a connector for. */
public record HadoopDisk(Configuration conf) implements Disk {
  static Disk withDefaults() {
    return new HadoopDisk(new Configuration());
  }

  /** Returns the one of Hadoop's codecs that a file's name shows. */
  static ByteSource.Codec codec(String location) {
    return new CompressionCodecFactory(new Configuration(false)).getCodec(new Path(location))
        ::createInputStream;
  }

  @Override
  public String resolve(String folder, String name) throws IOException {
    Path path = new Path(FileSystems.parse(folder), FileSystems.parse(name));
    return FileSystems.of(path, conf).makeQualified(path).toString();
  }

  @Override
  public String tidy(String name) {
    return FileSystems.parse(name).toString();
  }

  @Override
  public @Nullable Entry find(String location) throws IOException {
    Path path = new Path(location);
    try {
      return entry(FileSystems.of(path, conf).getFileStatus(path));
    } catch (FileNotFoundException e) {
      return null;
    }
  }

  private static Entry entry(FileStatus file) {
    return new Entry(
        file.getPath().toString(), file.isDirectory(), file.getLen(), file.getModificationTime());
  }

  @Override
  public List<Entry> list(String folder) throws IOException {
    Path path = new Path(folder);
    if (SharedDisk.isLocal(folder)) {
      // Hadoop passes over a link to nothing.
      return LocalDisk.entries(path.toUri().getPath()).stream()
          .map(
              entry ->
                  new Entry(
                      "file:" + entry.location(),
                      entry.isFolder(),
                      entry.bytes(),
                      entry.modified()))
          .toList();
    }
    return Stream.of(FileSystems.of(path, conf).listStatus(path)).map(HadoopDisk::entry).toList();
  }

  @Override
  public InputStream open(String location, long position) throws IOException {
    Path path = new Path(location);
    FSDataInputStream in = FileSystems.of(path, conf).open(path);
    if (position > 0) {
      in.seek(position);
    }
    return in;
  }

  @Override
  public Predicate<String> matcher(String glob) {
    try {
      return new GlobPattern(glob)::matches;
    } catch (RuntimeException e) {
      // Hadoop's exception for this is of a class that it relocates.
      throw new IllegalArgumentException(e);
    }
  }

  @Override
  public List<String> alternatives(String glob) throws IOException {
    return GlobExpander.expand(glob);
  }
}
