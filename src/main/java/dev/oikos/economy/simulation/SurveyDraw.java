package dev.oikos.economy.simulation;

import dev.oikos.economy.Column;
import dev.oikos.economy.Model;
import dev.oikos.economy.Survey;
import dev.oikos.model.Rows;
import dev.oikos.runtime.simulation.BlockLayout;
import dev.oikos.util.numeric.Draws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws a type's members from its rows of a population file, by systematic sampling: evenly spaced
 * points along the cumulative weights, so that each row is drawn within one of its expected count.
 *
 * <p>A small training economy drawn that way would seldom hold a rich household, and be upset when
 * it did. So training draws the rich, the productive and the rare more often, and weights them
 * down. It does not where households see each other, since neighbours carry no weights.
 *
 * <p>Rows with ids all weigh the same and are taken in the order of those, so that a full
 * population has each row once.
 */
final class SurveyDraw {
  private final Survey survey;
  private final int members;
  private final long key;
  private final boolean training;
  private final boolean byId;

  /**
   * Whether the rows are dealt to the members at random, so that those who stand together on a ring
   * do not start alike.
   */
  private final boolean shuffled;

  private final double[] chance;
  private final double[] cumulative;
  private final int poorest;
  private final int richest;

  SurveyDraw(Survey rows, Model model, int type, boolean forTraining) {
    training = forTraining && !model.seesNeighbours();
    byId = rows.idRank().length > 0 && !training;
    shuffled = model.neighbours() != null && !byId && !training;
    survey = byId ? rows.inOrderOfIds() : rows;
    members = model.types().get(type).members();
    key = Draws.key(model.seed(), Draws.Purpose.POPULATION, type, training ? 1 : 0);
    chance = training ? widened(survey) : survey.weight();
    cumulative = chance.clone();
    for (int row = 1; row < cumulative.length; row++) {
      cumulative[row] += cumulative[row - 1];
    }
    // Of rows with the same capital, these are the first and the last.
    double[] capital = survey.capital();
    IntBinaryOperator poorer = (a, b) -> capital[b] < capital[a] ? b : a;
    IntBinaryOperator richer = (a, b) -> capital[b] >= capital[a] ? b : a;
    poorest = IntStream.range(0, capital.length).reduce(poorer).orElse(0);
    richest = IntStream.range(0, capital.length).reduce(richer).orElse(chance.length - 1);
  }

  private static double[] widened(Survey survey) {
    double total = survey.totalWeight();
    double[] chance = new double[survey.weight().length];
    Arrays.setAll(chance, row -> survey.weight()[row] / total + 1.0 / chance.length);
    for (double[] column : List.of(survey.capital(), survey.labourProductivity())) {
      double mean = survey.mean(column, 0);
      for (int row = 0; mean > 0 && row < column.length; row++) {
        chance[row] += survey.weight()[row] / total * Math.max(0, column[row]) / mean;
      }
    }
    return chance;
  }

  /** The rows of some consecutive members, in each economy in turn. */
  Rows rows(int firstMember, int count, int economies) {
    int[] rows = new int[count * economies];
    double[] weights = new double[training ? rows.length : 0];
    for (int economy = 0; economy < economies; economy++) {
      double scale = training ? scale(economy, economies) : 1;
      for (int i = 0; i < count; i++) {
        int row = row(firstMember + i, economy, economies);
        rows[economy * count + i] = row;
        if (training) {
          weights[economy * count + i] = scale * importance(row);
        }
      }
    }
    List<Rows.Column> columns =
        new ArrayList<>(List.of(new Rows.Column(Column.WEIGHT.key(), weights)));
    BiConsumer<Column, double[]> add =
        (column, all) -> columns.add(new Rows.Column(column.key(), Survey.pick(all, rows)));
    add.accept(Column.CAPITAL, survey.capital());
    add.accept(Column.CAPITAL_PRODUCTIVITY, survey.capitalProductivity());
    add.accept(Column.LABOUR_PRODUCTIVITY, survey.labourProductivity());
    // Training draws its own shocks, so that it sees every state at every level of capital.
    add.accept(Column.PRODUCTIVITY_SHOCK, training ? new double[0] : survey.productivityShock());
    add.accept(Column.AGE, survey.age());
    return new Rows(rows.length, columns);
  }

  /** What draws each type's rows for a model's blocks; null without a population file. */
  static BlockLayout.@Nullable Start of(
      Model model, List<Survey> surveys, int economies, boolean training) {
    Map<Integer, SurveyDraw> draws = new HashMap<>();
    Function<Integer, SurveyDraw> ofType =
        type -> new SurveyDraw(surveys.get(type), model, type, training);
    return surveys.isEmpty()
        ? null
        : (type, first, count) -> draws.computeIfAbsent(type, ofType).rows(first, count, economies);
  }

  private int row(int member, int economy, int economies) {
    // Training reaches both ends of the file, whatever their weight.
    if (training && members > 1 && member == (economy == 0 ? members - 1 : 0) && economy < 2) {
      return economy == 0 ? richest : poorest;
    }
    // A row with an id may have been split between starting shocks, among which each member then
    // draws for itself.
    double offset = (economy + Draws.uniform(key, byId ? member : 0)) / economies;
    int place = shuffled ? Draws.shuffled(~key, member, members) : member;
    double point = (place + offset) / members * cumulative[cumulative.length - 1];
    int found = Arrays.binarySearch(cumulative, point);
    return Math.min(found < 0 ? -found - 1 : found + 1, cumulative.length - 1);
  }

  private double importance(int row) {
    return survey.weight()[row] / chance[row];
  }

  /** Scales an economy's weights so that it supplies the file's mean labour productivity. */
  private double scale(int economy, int economies) {
    double[] lambda = survey.labourProductivity();
    double weight = 0;
    double supply = 0;
    for (int member = 0; member < members; member++) {
      int row = row(member, economy, economies);
      weight += importance(row);
      supply += lambda.length == 0 ? 0 : importance(row) * lambda[row];
    }
    return supply > 0 ? members * survey.mean(lambda, 1) / supply : members / weight;
  }
}
