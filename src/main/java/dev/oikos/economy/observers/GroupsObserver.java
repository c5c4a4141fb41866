package dev.oikos.economy.observers;

import dev.oikos.economy.Column;
import dev.oikos.economy.Life;
import dev.oikos.economy.Utility;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.period.PeriodObserver;
import dev.oikos.model.Tally;
import dev.oikos.util.numeric.ExactSums;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds up a period for each of the {@link Fifths} and the {@link Decades}, from the period in which
 * the first event becomes known.
 */
final class GroupsObserver implements PeriodObserver {
  private final BlockPeriod block;
  private final Discounting discounting;
  private final Decades decades;
  private final Utility utility;
  private final UtilitySum[][] utilities;
  private final UtilitySum[] newborn;
  private final double[] terms;
  private final double[] consumption = new double[Batch.ROWS];
  private final double[] labour = new double[Batch.ROWS];
  private final double @Nullable [] weights;

  GroupsObserver(BlockPeriod block) {
    this.block = block;
    discounting = Discounting.fromFirstEvent(block);
    decades = Decades.of(block.stage().model());
    weights = discounting.varies() ? new double[Batch.ROWS] : null;
    utility = block.utility();
    utilities = new UtilitySum[block.stage().economies()][decades.newborn()];
    Stream.of(utilities).forEach(each -> Arrays.fill(each, UtilitySum.NONE));
    newborn = new UtilitySum[utilities.length];
    Arrays.fill(newborn, UtilitySum.NONE);
    terms = new double[Fifths.FifthSum.MEMBERS.of(0, decades.newborn() + 1)];
    double[] cuts = block.move(0).fifths();
    if (cuts.length > 0) {
      Fifths.sort(block.households(), block.stage().steadyConsumption(), cuts);
    }
  }

  @Override
  public void see(Batch batch) {
    boolean census = block.hasCensus();
    if (!discounting.counts() && !census) {
      return;
    }
    double[] ownWeights = discounting.weights(batch);
    Life life = batch.life();
    double[] cohorts = new double[life.ends() ? batch.rows() : 0];
    double[] fifths = batch.get(Column.FIFTH);
    // Like the fifths, these count from 1, and are 0 for those born since.
    for (int row = 0; row < cohorts.length; row++) {
      int ageAtNews = (int) (batch.age[row] - discounting.periods());
      cohorts[row] = fifths[row] == 0 ? 0 : 1 + decades.group(ageAtNews);
    }
    for (int segment = 0; segment < batch.segments(); segment++) {
      for (int group = 0; group < decades.newborn(); group++) {
        add(batch, segment, group, group < Fifths.COUNT ? fifths : cohorts, ownWeights);
      }
      if (life.ends() && census) {
        int economy = batch.economyOf(segment);
        double[] byAge = Discounting.fromStart(block).sinceBirth(batch, life);
        newborn[economy] = newborn[economy].plus(1, UtilitySum.of(batch, segment, byAge, utility));
      }
    }
  }

  private void add(
      Batch batch, int segment, int group, double[] own, double @Nullable [] ownWeights) {
    int economy = batch.economyOf(segment);
    int count = 0;
    for (int row = batch.start(segment), end = batch.end(segment); row < end; row++) {
      if (own[row] == group + 1) {
        terms[Fifths.FifthSum.CAPITAL.of(economy, group)] += batch.capital[row];
        if (weights != null && ownWeights != null) {
          weights[count] = ownWeights[row];
        }
        consumption[count] = batch.consumption[row];
        labour[count++] = batch.labour[row];
      }
    }
    terms[Fifths.FifthSum.MEMBERS.of(economy, group)] += count;
    terms[Fifths.FifthSum.CONSUMPTION.of(economy, group)] += Portable.sum(consumption, 0, count);
    UtilitySum now = UtilitySum.of(consumption, labour, weights, 0, count, utility);
    utilities[economy][group] = utilities[economy][group].plus(1, now);
  }

  @Override
  public void finish() {
    List<Welfare> welfare = block.welfare();
    for (int economy = 0; discounting.counts() && economy < welfare.size(); economy++) {
      welfare.set(
          economy, welfare.get(economy).plusByGroup(discounting.common(), utilities[economy]));
    }
    if (!block.hasCensus()) {
      return;
    }
    for (int economy = 0; economy < welfare.size(); economy++) {
      for (int group = 0; group <= decades.newborn(); group++) {
        UtilitySum sum =
            group == decades.newborn()
                ? newborn[economy]
                : welfare.get(economy).byGroup().get(group);
        sum.write(terms, Fifths.FifthSum.WELFARE.of(economy, group));
      }
    }
    String name = Fifths.OfAversion.tally(utility.preferences().riskAversion());
    block.findings().add(new Tally.Sums(name, 0, ExactSums.of(terms, 1)));
  }
}
