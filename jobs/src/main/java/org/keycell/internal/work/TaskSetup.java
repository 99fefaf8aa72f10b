package org.keycell.internal.work;

import java.util.Map;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.plugins.Supervisor;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.Part;
import org.keycell.internal.study.Study;

/**
 * What the tasks of a job have in common.
 *
 * @param stamps the revisions behind each method's rows
 */
public record TaskSetup(
    Study study, Map<String, String> stamps, Folder folder, Methods methods, Supervisor driver) {
  /** Returns what it takes to read the rows of a part, with the methods that run on its suites. */
  public static TaskSetup toRead(
      Study study, Map<String, String> stamps, Folder folder, Part part) {
    Study own = study.on(part.firstSuite());
    return new TaskSetup(
        own,
        own.variants().only(stamps),
        folder,
        Methods.Shipped.BUILT_IN.open(Supervisor.NONE),
        Supervisor.NONE);
  }
}
