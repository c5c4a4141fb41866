package dev.oikos.input.scenario;

import dev.oikos.error.BadInputException;
import dev.oikos.input.survey.LabelColumn;
import dev.oikos.input.survey.UserTable;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the type of each row of a population file.
 *
 * <p>Unless such rows are dropped, an empty cell or NA is refused. Other codes for a missing value,
 * such as "NaN" or "#REF!", only get a warning, because a stored scenario may use one as a type.
 */
final class SurveyTypes {
  private final UserTable table;
  private final int column;
  private final boolean drops;
  private final List<String> notes;
  private final LabelColumn labels;
  private final Set<String> codes = new HashSet<>();
  private final List<String> ofRows = new ArrayList<>();

  /**
   * Prepares to read a table.
   *
   * @param heading null if the file gives no types, so that all rows are of one
   * @param drops whether rows without a type are left out
   */
  SurveyTypes(UserTable table, @Nullable String heading, boolean drops, List<String> notes) {
    this.table = table;
    this.drops = drops;
    this.notes = notes;
    column = heading == null ? -1 : table.position(heading);
    labels = new LabelColumn(table, column);
  }

  void add(UserTable.DataLine row) {
    ofRows.add(column < 0 ? "all" : label(row));
  }

  private String label(UserTable.DataLine row) {
    boolean missing = row.lacksLabel(column);
    String code = missing ? row.cells().get(column) : null;
    if (code != null && drops) {
      return "";
    }
    if ("".equals(code) || "NA".equals(code)) {
      throw new BadInputException(
          table.place(row.number())
              + ": the type is empty or NA. Give the row a type, or remove it."
              + SurveyReader.IF_MISSING);
    }
    if (code != null && codes.add(code)) {
      notes.add(
          table.place(row.number())
              + ": "
              + TextFormat.quote(code)
              + " is taken as a type's name."
              + SurveyReader.IF_MISSING);
    }
    return labels.add(row);
  }

  /**
   * Each row's type: empty for a row that is to be dropped.
   *
   * @param section {@code population.file}, whose types must be among the file's
   * @param keys takes the key under {@code types} of each type that the scenario calls by its label
   */
  List<String> finish(Section section, String file, Map<String, String> keys) {
    if (column < 0) {
      return ofRows;
    }
    if (labels.size() > PopulationReader.MOST_TYPES) {
      throw section.problem("columns", "has a type column with over 100,000 different values");
    }
    Map<String, String> names = labels.finish();
    notes.addAll(labels.notes());
    ofRows.replaceAll(label -> names.getOrDefault(label, ""));

    for (String key : section.section("types").keys()) {
      if (names.containsKey(key)) {
        keys.put(names.get(key), key);
      }
    }
    return ofRows;
  }
}
