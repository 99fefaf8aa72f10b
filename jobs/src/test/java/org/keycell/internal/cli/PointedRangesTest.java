package org.keycell.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/**
 * A sheet laid out for a solver: the costs, and below them a plan with the amounts at its sides.
 */
class PointedRangesTest {
  private static final String SHEET =
      """
      Cost,X,Y
      Leeds,1,2
      Bath,5,3
      ,
      %s,Y,X,Shipped,,Supply
      Bath,7,5,12,<=,12
      Leeds,0,3,3,<=,4
      ,
      Demand,7,8
      """;

  private static Invocation solve(String heading, String supply) {
    return Invocation.withInput(
        SHEET.formatted(heading),
        "solve",
        "-",
        "--costs",
        "B2:C3",
        "--supply",
        supply,
        "--demand",
        "B9:C9");
  }

  @Test
  void amountsGoByTheNamesAtTheFarSideOfThePlan() {
    Invocation run = solve("Plan", "F6:F7");
    assertThat(run.out()).contains("Optimal cost: 45\n");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void theTotalsOfThePlanAreNoSupply() {
    assertThat(solve("Plan", "D6:D7").err())
        .contains("is labelled as supply, but", "give --supply F6:F7");
  }

  @Test
  void limitsThatAddUpAsAPlanDoesAreNamed() {
    String sheet =
        "Cost,X,Y/A,1,2/B,5,3/,/Supply,4,12/,/Demand,8,7/,/%s,X,Y/A,3,0/B,5,7".replace('/', '\n');
    String[] command = {"solve", "-", "--costs", "B2:C3", "--supply", "B5:C5", "--demand", "B7:C7"};
    assertThat(Invocation.withInput(sheet.formatted("Max per route"), command).err())
        .contains("--ignore B10:C11");
    assertThat(Invocation.withInput(sheet.formatted("Shipments"), command).err()).isEmpty();
  }
}
