package org.keycell.internal.cli;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.Source;
import org.keycell.internal.plan.InputFile;
import org.keycell.internal.plan.Listing;
import org.keycell.internal.spark.Cluster;
import org.keycell.internal.store.Disks;
import org.keycell.internal.study.Methods;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.StudyFile;
import org.keycell.internal.text.Refusal;
import org.keycell.internal.text.Terminal;

/** A study that has been found and read, with the files of its suites. */
record LocatedStudy(Study study, List<InputFile> files) {

  static LocatedStudy load(
      StudyOptions options, Methods methods, ReadOptions read, Cluster cluster, Terminal terminal)
      throws IOException {
    Configuration conf = cluster.conf();
    Path path = locate(options.file, cluster);
    Source source =
        new InputFile("", options.file, path.toString(), Long.MAX_VALUE, 0, null).whole(conf);
    Study study = StudyFile.read(source, options.overrides, methods, read);
    Path base = options.base == null ? path.getParent() : Disks.qualify(options.base, conf);
    return new LocatedStudy(study, new Listing(conf, base, terminal::warn).of(study));
  }

  /**
   * A name without a scheme is a local file, or one sent with {@code --files}, or one on the
   * default file system.
   */
  private static Path locate(String name, Cluster cluster) throws IOException {
    List<String> candidates = new ArrayList<>();
    if (Disks.parse(name).toUri().getScheme() == null) {
      candidates.add("file:" + new File(name).getAbsolutePath());
      for (String sent : cluster.listed("spark.files")) {
        URI uri = URI.create(sent);
        if (name.equals(uri.getFragment()) || uri.getPath().endsWith("/" + name)) {
          candidates.add(new Path(uri.getScheme(), uri.getAuthority(), uri.getPath()).toString());
        }
      }
    }
    candidates.add(name);
    for (String candidate : candidates) {
      Path path = Disks.qualify(candidate, cluster.conf());
      FileSystem disk = Disks.of(path, cluster.conf());
      if (disk.exists(path) && !disk.getFileStatus(path).isDirectory()) {
        return path;
      }
    }
    throw new Refusal(name + ": there is no such study file");
  }
}
