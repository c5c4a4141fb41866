package dev.oikos.economy.observers;

import dev.oikos.economy.Column;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Model;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.households.Households;
import dev.oikos.model.Tally;
import dev.oikos.runtime.simulation.Census;
import java.util.ArrayList;
import java.util.List;

/**
 * Some households of one type, with every column as it was once they had decided.
 *
 * @param numbers their numbers in the whole population, in rising order
 */
public record Sample(int type, int[] numbers, Households households) {
  /** One of a sample's rows. */
  public record Member(Sample sample, int row) {
    public int type() {
      return sample.type;
    }

    public int number() {
      return sample.numbers[row];
    }

    public double get(Column column) {
      return sample.households.get(column)[row];
    }
  }

  /** All of a census's sampled households, in the order of their numbers. */
  public static List<Member> members(Census census) {
    List<Member> members = new ArrayList<>();
    for (Tally.Sample each : census.samples()) {
      Sample sample = new Sample(each.group(), each.agents(), new Households(each.rows()));
      for (int row = 0; row < sample.numbers.length; row++) {
        members.add(new Member(sample, row));
      }
    }
    return members;
  }

  /** Cuts members who are in the order of their types into runs that each fit one batch. */
  public static List<List<Member>> batches(List<Member> members) {
    List<List<Member>> batches = new ArrayList<>();
    for (int from = 0, to = 1; from < members.size(); to++) {
      if (to == members.size()
          || to - from == Batch.ROWS
          || members.get(to).type() != members.get(from).type()) {
        batches.add(members.subList(from, to));
        from = to;
      }
    }
    return batches;
  }

  /** Fills a batch with members of one sample, as one segment in which each keeps its number. */
  public static void load(
      Model model, Batch batch, long period, MarketView market, List<Member> members) {
    Sample sample = members.get(0).sample;

    int[] rows = new int[members.size()];
    int[] numbers = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = members.get(i).row;
      numbers[i] = sample.numbers[rows[i]];
    }
    batch.begin(model, sample.type, period);
    batch.add(market, 0, rows.length);
    batch.number(numbers);
    sample.households.rows().pickInto(rows, batch.columns.rows());
  }
}
