package org.keycell.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * After a degenerate start, the count depends on the first basis, the root and the leaving rule.
 * Stored studies quote these counts, so a change here is a change of the pivot rule's revision.
 */
class PinnedPivotsTest {
  @ParameterizedTest
  @CsvSource({
    "rule-00, mdm, 4, 1",
    "rule-24, mdm, 7, 6",
    "rule-32, mdm, 6, 3",
    "rule-36, mdm, 2, 1",
    "rule-40, mdm, 20, 8",
    "rule-56, mdm, 5, 1",
    "rule-68, mdm, 2, 1",
    "rule-76, mdm, 3, 1",
    "rule-84, mdm, 4, 1",
    "kcm-lit-05, mdm, 2, 1",
    "kcm-lit-12, mdm, 3, 1",
    "bunyamin-n34, mdm, 2, 1"
  })
  void aDegenerateStartTakesTheSamePivotsInEveryRelease(
      String id, String method, long pivots, long degenerate) throws IOException {
    Problem problem = Cases.problem(Cases.instances().get(id));
    Solution solution = new Solver().solve(problem, Method.named(method), PivotRule.DANTZIG);
    assertThat(solution.initialShipments().size()).isLessThan(problem.balanced.lines() - 1);
    assertThat(solution.pivots()).isEqualTo(pivots);
    assertThat(solution.degeneratePivots()).isEqualTo(degenerate);
  }
}
