package org.keycell.internal.job;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.keycell.internal.plugins.Interpreter;
import org.keycell.internal.plugins.PluginFile;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.store.FileSystems;
import org.keycell.internal.task.TaskRunner;

/**
 * Finds plug-ins on any file system: in some folders, or else as a study file is found.
 *
 * @param folders each with how a command would start a path in it
 */
public record PluginFinder(TaskRunner runner, Map<Path, String> folders)
    implements PluginFile.Finder {
  @Override
  public PluginFile find(String name) throws IOException {
    Path given = FileSystems.parse(name);
    for (Map.Entry<Path, String> folder : folders.entrySet()) {
      Path path = new Path(folder.getKey(), given);
      if (FileSystems.of(path, runner.conf()).exists(path)) {
        return read(given.isAbsolute() ? name : folder.getValue() + name, path);
      }
    }
    Optional<Path> found = LocatedStudy.locate(name, runner);
    if (found.isEmpty()) {
      throw new RefusalException(
          "the plug-in "
              + name
              + ": there is no such file"
              + (folders.isEmpty() ? "" : " beside the study"));
    }
    return read(name, found.get());
  }

  private PluginFile read(String name, Path path) throws IOException {
    FileSystem disk = FileSystems.of(path, runner.conf());
    return PluginFile.read(
        name,
        path.getName(),
        entry -> {
          Map<String, byte[]> files = new HashMap<>();
          Path start = new Path(path.getParent(), FileSystems.parse(entry));
          if (disk.exists(start)) {
            collect(disk, disk.getFileStatus(start), entry, files);
          }
          return files;
        },
        Interpreter.of(runner::setting));
  }

  private static void collect(
      FileSystem disk, FileStatus entry, String name, Map<String, byte[]> files)
      throws IOException {
    if (entry.isDirectory()) {
      for (FileStatus child : disk.listStatus(entry.getPath())) {
        collect(disk, child, name + "/" + child.getPath().getName(), files);
      }
    } else {
      try (InputStream in = disk.open(entry.getPath())) {
        files.put(name, in.readAllBytes());
      }
    }
  }
}
