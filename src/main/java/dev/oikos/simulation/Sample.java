package dev.oikos.simulation;

import dev.oikos.economy.Batch;
import dev.oikos.economy.Column;
import dev.oikos.economy.Households;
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

    public void copyTo(Households other, int otherRow) {
      sample.households.copyTo(row, other, otherRow, 1);
    }
  }

  static Sample blank(int type, int count, int memory) {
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

  /** Joins samples of one type. */
  static Sample join(List<Sample> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    List<Member> members = members(parts);
    members.sort(Comparator.comparingInt(Member::number));
    Sample whole = blank(parts.get(0).type, members.size(), parts.get(0).households.memory());
    for (int row = 0; row < members.size(); row++) {
      whole.numbers[row] = members.get(row).number();
      members.get(row).copyTo(whole.households, row);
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
}
