package dev.oikos.input.survey;

import static java.util.Objects.requireNonNull;

import dev.oikos.error.BadInputException;
import dev.oikos.util.io.NameRule;
import dev.oikos.util.io.TextFormat;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a column of labels, and gives each label a name that {@link NameRule} allows. */
public final class LabelColumn {
  private static final Pattern WHOLE_WITH_ZEROS = Pattern.compile("(-?\\d+)[.,]0{1,2}");
  private static final Pattern BREAKS = Pattern.compile(" ?\\p{Cc}[ \\p{Cc}]*");

  /** A shortened name keeps this much of its label, which leaves room for a number. */
  private static final int KEPT = 88;

  private final UserTable table;
  private final int position;

  /** The label that each different cell holds. */
  private final Map<String, String> labels = new HashMap<>();

  /** The row in which each label first occurs. */
  private final Map<String, Long> firstRows = new TreeMap<>();

  /** How many rows have each label. */
  private final Map<String, int[]> counts = new HashMap<>();

  public LabelColumn(UserTable table, int position) {
    this.table = table;
    this.position = position;
  }

  /** Takes a row whose cell is not empty, and returns its label. */
  public String add(UserTable.DataLine row) {
    String label =
        labels.computeIfAbsent(table.text(row, position), cell -> label(cell, row.number()));
    counts.computeIfAbsent(label, unused -> new int[1])[0]++;
    return label;
  }

  /** A cell's label. */
  String label(String cell, long row) {
    if (table.isClean()) {
      firstRows.putIfAbsent(cell, row);
      return cell;
    }
    // pandas writes the category 2 as 2.0.
    Matcher whole = WHOLE_WITH_ZEROS.matcher(cell);
    String label =
        Normalizer.normalize(whole.matches() ? whole.group(1) : cell, Normalizer.Form.NFC);
    String line = BREAKS.matcher(label).replaceAll(" ");
    if (!line.equals(label) && !NameRule.allows(line)) {
      throw new BadInputException(
          "%s: %s is a long text of several lines. Check for a stray quote, or put a label on one line there."
              .formatted(table.place(row, position), TextFormat.quote(cell)));
    }
    if (firstRows.putIfAbsent(line, row) == null && !line.equals(label)) {
      table.note(
          table.place(row, position) + ": " + TextFormat.quote(line) + " is put on one line.");
    }
    return line;
  }

  /** How many different labels there are. */
  public int size() {
    return firstRows.size();
  }

  /** The name of each of the {@link #spellings}. That is itself, unless it has to be shortened. */
  public Map<String, String> names(SortedSet<String> spellings) {
    Map<String, String> names = new TreeMap<>();
    Map<String, Integer> uses = new HashMap<>();
    List<String> shortened = new ArrayList<>();
    for (String label : spellings) {
      String name = label;
      if (!NameRule.allows(label)) {
        int end = Math.min(label.length(), KEPT);
        end -= Character.isHighSurrogate(label.charAt(end - 1)) ? 1 : 0;
        String start = label.substring(0, end).stripTrailing() + "...";
        do {
          int use = uses.merge(start, 1, Integer::sum);
          name = use == 1 ? start : start + " " + use;
        } while (spellings.contains(name));
        shortened.add('"' + name + "\" (" + row(label) + ")");
      }
      names.put(label, name);
    }
    if (!shortened.isEmpty()) {
      String count = TextFormat.count(shortened.size(), "label");
      table.note(
          "%s has %s too long for a name, shortened to %s."
              .formatted(heading(), count, TextFormat.list(shortened)));
    }
    return names;
  }

  /**
   * The spelling that each label is read as. Labels that look alike are one, spelt as the scenario
   * spells it, or else as most rows do. They stay apart only if the scenario names each.
   *
   * @param named the types that the scenario names
   * @param option where it can name them
   */
  public Map<String, String> spellings(Set<String> named, String option) {
    Function<String, String> likeness = table.isClean() ? label -> label : LabelColumn::likeness;
    Map<String, List<String>> asked = named.stream().collect(Collectors.groupingBy(likeness));
    Map<String, String> spellings = new TreeMap<>();
    List<String> joined = new ArrayList<>();
    Map<String, List<String>> groups =
        firstRows.keySet().stream()
            .collect(Collectors.groupingBy(likeness, TreeMap::new, Collectors.toList()));
    Comparator<String> byRows =
        Comparator.comparingInt(label -> requireNonNull(counts.get(label))[0]);
    for (Map.Entry<String, List<String>> group : groups.entrySet()) {
      List<String> own = asked.getOrDefault(group.getKey(), List.of());
      String common = own.size() == 1 ? own.get(0) : Collections.max(group.getValue(), byRows);
      for (String label : group.getValue()) {
        if (own.size() > 1 && !own.contains(label)) {
          String meanings = TextFormat.list(own.stream().sorted().map(TextFormat::quote).toList());
          throw new BadInputException(
              "%s has %s (%s), which could mean any of %s. Spell it as one of those, or name it too in %s."
                  .formatted(heading(), TextFormat.quote(label), row(label), meanings, option));
        }
        spellings.put(label, own.size() > 1 ? label : common);
        if (own.size() < 2 && !label.equals(common)) {
          joined.add(TextFormat.quote(label) + " as " + TextFormat.quote(common));
        }
      }
    }
    if (!joined.isEmpty()) {
      table.note(
          "%s has other spellings of a label, and reads %s. To keep them apart, name each in %s."
              .formatted(heading(), TextFormat.list(joined), option));
    }
    return spellings;
  }

  /** A label without the differences that people make by accident. */
  private static String likeness(String label) {
    return Normalizer.normalize(label, Normalizer.Form.NFKC)
        .toUpperCase(Locale.ROOT)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[\\p{Cf}\u0307]", "")
        .replaceAll("[‘’`´]", "'")
        .replaceFirst(" ?[.。,;:]$", "")
        .replaceAll("[\\p{Z}\\p{Pd}_\u2212]+", " ");
  }

  private String heading() {
    return table.name() + ": " + table.heading(position);
  }

  private String row(String label) {
    return table.row(firstRows.getOrDefault(label, 0L));
  }
}
