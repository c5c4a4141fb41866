package dev.oikos.economy.observers;

import dev.oikos.economy.Column;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Model;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.households.Households;
import java.util.ArrayList;
import java.util.Comparator;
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

    private Sample alone() {
      Sample own = blank(type(), 1, sample.households.memory());
      own.numbers[0] = number();
      sample.households.copyTo(row, own.households, 0, 1);
      return own;
    }
  }

  private static Sample blank(int type, int count, int memory) {
    return new Sample(type, new int[count], Households.blank(count, memory, Column.ALL));
  }

  /** All the members of some samples, in their order. */
  static List<Member> members(List<Sample> samples) {
    List<Member> members = new ArrayList<>();
    for (Sample sample : samples) {
      for (int row = 0; row < sample.numbers.length; row++) {
        members.add(new Member(sample, row));
      }
    }
    return members;
  }

  /**
   * Joins samples of one type in the order of their numbers: whole if they do not overlap, and
   * otherwise household by household.
   */
  static Sample join(List<Sample> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    List<Sample> sorted = new ArrayList<>(parts);
    sorted.sort(Comparator.comparingInt(part -> part.numbers[0]));
    int count = parts.stream().mapToInt(part -> part.numbers.length).sum();
    Sample whole = blank(parts.get(0).type, count, parts.get(0).households.memory());
    int row = 0;
    for (Sample part : sorted) {
      if (row > 0 && part.numbers[0] < whole.numbers[row - 1]) {
        return join(members(parts).stream().map(Member::alone).toList());
      }
      System.arraycopy(part.numbers, 0, whole.numbers, row, part.numbers.length);
      part.households.copyTo(0, whole.households, row, part.numbers.length);
      row += part.numbers.length;
    }
    return whole;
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
    batch.columns.gather(sample.households, rows, 0);
  }
}
