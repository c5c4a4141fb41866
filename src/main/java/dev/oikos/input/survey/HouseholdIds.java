package dev.oikos.input.survey;

import dev.oikos.error.BadInputException;
import dev.oikos.util.io.TextFormat;
import java.util.List;
import java.util.Map;

/**
 * The ids that a population file gives its households.
 *
 * @param ids each household's, in the order of their numbers
 * @param numbers the number of each id's household, or {@link #DROPPED}
 */
public record HouseholdIds(String file, List<String> ids, Map<String, Integer> numbers) {
  /** Stands for a row of the population file that was left out. */
  public static final int DROPPED = -1;

  /** The number of the household that a cell of another table names. */
  public int named(UserTable table, UserTable.DataLine row, int position) {
    Integer number = numbers.get(IdColumn.read(table, row, position, true).key());
    number =
        number == null ? numbers.get(IdColumn.read(table, row, position, false).key()) : number;
    if (number == null) {
      String cell = table.text(row, position);
      String place = table.place(row.number(), position);
      throw new BadInputException(
          "%s: no row of %s has the id %s. Correct the id, or remove the link.%s"
              .formatted(place, file, TextFormat.quote(cell), table.encodingAdvice(List.of(cell))));
    }
    return number;
  }
}
