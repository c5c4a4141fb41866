package dev.oikos.economy.households;

import java.util.List;
import java.util.function.Consumer;

/**
 * Some households that are about to decide, which can be gone through any number of times.
 *
 * @param walk shows them all to a visitor, in their order
 */
public record HouseholdRows(
    int count, long period, boolean choosesLabour, Consumer<RowVisitor> walk) {
  /** Looks at a run of households. */
  public interface RowVisitor {
    /**
     * Looks at the households that the cursor shows when it is moved to the rows of a range.
     *
     * @param offset added to such a row, gives its place among all the households
     */
    void visit(Cursor cursor, int from, int to, int offset);
  }

  public void visit(RowVisitor visitor) {
    walk.accept(visitor);
  }

  /** The households of one or more parts, one part after another. */
  public static HouseholdRows join(List<HouseholdRows> parts) {
    return new HouseholdRows(
        parts.stream().mapToInt(HouseholdRows::count).sum(),
        parts.get(0).period,
        parts.get(0).choosesLabour,
        visitor -> {
          int before = 0;
          for (HouseholdRows part : parts) {
            int shift = before;
            part.walk.accept(
                (cursor, from, to, offset) -> visitor.visit(cursor, from, to, shift + offset));
            before += part.count;
          }
        });
  }
}
