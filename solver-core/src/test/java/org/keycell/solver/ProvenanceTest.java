package org.keycell.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.keycell.internal.start.Catalogue;
import org.keycell.internal.start.Reference;

class ProvenanceTest {
  @Test
  void theManualGivesEachMethodsEvidenceAndReference() throws IOException {
    String manual = Files.readString(Path.of("../docs/methods.md"));

    assertThat(Catalogue.ENTRIES).hasSize(35);
    for (Catalogue.Entry entry : Catalogue.ENTRIES) {
      Reference reference = entry.reference();
      assertThat(manual)
          .contains(
              "| `%s` | %s | %s |"
                  .formatted(
                      entry.rule().name(),
                      entry.evidence(),
                      reference == null ? entry.source() : reference.full()));
    }
  }
}
