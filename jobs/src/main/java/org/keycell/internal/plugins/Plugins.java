package org.keycell.internal.plugins;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.start.Catalogue;

/**
 * The plug-ins that a command was given, and the methods in them, which are loaded when first asked
 * for.
 */
public final class Plugins {
  private final List<PluginFile> files = new ArrayList<>();
  private final Set<String> wanted = new HashSet<>();
  private @Nullable Map<String, Plugin> loaded;

  /** Takes methods that have been loaded elsewhere. */
  public static Plugins of(List<Plugin> plugins) {
    Plugins all = new Plugins();
    all.loaded = plugins.stream().collect(Collectors.toMap(Plugin::name, plugin -> plugin));
    return all;
  }

  /** Adds a plug-in. If it is wanted, its methods run even where none of them is named. */
  public void add(PluginFile file, boolean isWanted) {
    // The study and a flag may name the same file.
    if (files.stream().noneMatch(file::isCopyOf)) {
      files.add(file);
      loaded = null;
    }
    files.stream()
        .filter(each -> isWanted && file.isCopyOf(each))
        .forEach(each -> wanted.add(each.name()));
  }

  public List<String> paths() {
    return files.stream().map(PluginFile::name).toList();
  }

  /** Returns the methods by name, and refuses one that cannot be used. */
  public Map<String, Plugin> byName() {
    if (loaded == null) {
      Map<String, Plugin> found = new LinkedHashMap<>();
      try {
        for (Plugin plugin : PluginLoader.load(files)) {
          Plugin other = found.put(plugin.name(), plugin);
          if (other != null
              || Catalogue.find(plugin.name()).isPresent()
              || List.of("all", Catalogue.AUTO.name()).contains(plugin.name())) {
            throw new RefusalException(
                "two methods are named '%s': %s and %s; rename one"
                    .formatted(
                        plugin.name(),
                        plugin.entry(),
                        other == null ? "a built-in one" : other.entry()));
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      loaded = found;
    }
    return loaded;
  }

  /** Returns the names of the methods in each wanted plug-in that has none of some names. */
  public List<String> wantedBeside(Set<String> named) {
    Set<String> used =
        named.stream()
            .map(byName()::get)
            .filter(Objects::nonNull)
            .map(Plugin::file)
            .collect(Collectors.toSet());
    return byName().values().stream()
        .filter(plugin -> wanted.contains(plugin.file()) && !used.contains(plugin.file()))
        .map(Plugin::name)
        .toList();
  }
}
