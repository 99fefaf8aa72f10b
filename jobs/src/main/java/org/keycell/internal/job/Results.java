package org.keycell.internal.job;

import java.util.List;
import org.keycell.internal.report.SuiteResults;
import org.keycell.internal.store.FailedRun;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.Manifest;

/** An output folder, as a command has left it, and what it found if it was a study. */
public record Results(Folder folder, Manifest manifest, List<SuiteResults> suites) {
  /** Tells whether this is only the diagnosis of a run that left earlier results in place. */
  public boolean isSetAside() {
    return folder.location().endsWith("/" + FailedRun.FOLDER)
        && manifest.status().equals(Manifest.TOO_MANY_REJECTS);
  }
}
