package org.keycell.internal.generate;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.keycell.internal.dense.Grid;
import org.keycell.internal.exact.Draws;
import org.keycell.internal.exact.Total;
import org.keycell.solver.Objective;
import org.keycell.solver.Problem;

/** Draws the instances of one scenario. The order of the draws is part of what an instance is. */
final class Generator {
  private final int rows;
  private final int columns;
  private final long costMin;
  private final long costMax;
  private final long amountMax;
  private final BigDecimal imbalance;
  private final BigDecimal forbidden;
  private final Family family;
  private final long span;
  private final int clusters;

  Generator(Scenario scenario) {
    rows = scenario.rows();
    columns = scenario.columns();
    costMin = scenario.whole(Parameter.COST_MIN);
    costMax = scenario.whole(Parameter.COST_MAX);
    amountMax = scenario.family() == Family.ASSIGNMENT ? 1 : scenario.whole(Parameter.AMOUNT_MAX);
    imbalance = scenario.decimal(Parameter.IMBALANCE);
    forbidden = scenario.decimal(Parameter.FORBIDDEN);
    family = scenario.family();
    span = scenario.whole(Parameter.SPAN);
    clusters = (int) scenario.whole(Parameter.CLUSTERS);
  }

  Problem draw(Draws draws, Objective objective) {
    long[] supply = amounts(draws, rows);
    long[] demand = amounts(draws, columns);
    if (family != Family.ASSIGNMENT) {
      balance(supply, demand);
    }
    Problem.Builder problem = Problem.builder(rows, columns).supply(supply).demand(demand);
    Grid.Cells costs = costs(draws);
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        problem.cost(row, column, costs.at(row, column));
      }
    }
    if (forbidden.signum() > 0) {
      ForbiddenRoutes.draw(draws, forbidden, supply, demand, problem);
    }
    return problem.objective(objective).build();
  }

  /** Returns the costs, to be asked for once each, row by row. */
  private Grid.Cells costs(Draws draws) {
    return switch (family) {
      case UNIFORM, ASSIGNMENT -> (row, column) -> draws.between(costMin, costMax);
      case EUCLIDEAN -> {
        Points points = new Points(draws, rows + columns, span, clusters);
        yield (row, column) -> points.distance(row, rows + column);
      }
      case GRID -> {
        int side = (int) Math.sqrt(rows);
        yield (row, column) -> {
          long down = row / side - column / side;
          long across = row % side - column % side;
          return down * down + across * across;
        };
      }
    };
  }

  private long[] amounts(Draws draws, int count) {
    long[] amounts = new long[count];
    for (int k = 0; k < count; k++) {
      amounts[k] = draws.between(1, amountMax);
    }
    return amounts;
  }

  /** Scales up the side that falls short, to the whole total nearest to the wanted ratio. */
  private void balance(long[] supply, long[] demand) {
    BigDecimal totalSupply = BigDecimal.valueOf(sum(supply));
    BigDecimal wantedSupply = imbalance.multiply(BigDecimal.valueOf(sum(demand)));
    if (totalSupply.compareTo(wantedSupply) < 0) {
      scaleUp(supply, wantedSupply.setScale(0, RoundingMode.HALF_UP).longValueExact());
    } else {
      scaleUp(demand, totalSupply.divide(imbalance, 0, RoundingMode.HALF_UP).longValueExact());
    }
  }

  /** Rounds the running total down rather than each amount, so that the sum comes out exactly. */
  private static void scaleUp(long[] amounts, long target) {
    long total = sum(amounts);
    boolean small = total < 1L << 31 && target < 1L << 31;
    long running = 0;
    long handedOut = 0;
    for (int k = 0; k < amounts.length; k++) {
      running += amounts[k];
      long share =
          small
              ? running * target / total
              : BigInteger.valueOf(running)
                  .multiply(BigInteger.valueOf(target))
                  .divide(BigInteger.valueOf(total))
                  .longValueExact();
      amounts[k] = share - handedOut;
      handedOut = share;
    }
  }

  private static long sum(long[] amounts) {
    return Total.of(amounts).longValueExact();
  }
}
