package dev.oikos.input.survey;

import dev.oikos.error.BadInputException;
import dev.oikos.util.io.NameRule;
import dev.oikos.util.io.TextFormat;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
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

  private final List<String> notes = new ArrayList<>();

  public LabelColumn(UserTable table, int position) {
    this.table = table;
    this.position = position;
  }

  /** Takes a row whose cell is not empty, and returns its label. */
  public String add(UserTable.DataLine row) {
    return labels.computeIfAbsent(table.text(row, position), cell -> label(cell, row.number()));
  }

  private String label(String cell, long row) {
    // pandas writes the category 2 as 2.0.
    Matcher whole = WHOLE_WITH_ZEROS.matcher(cell);
    String label =
        Normalizer.normalize(whole.matches() ? whole.group(1) : cell, Normalizer.Form.NFC);
    String line = BREAKS.matcher(label).replaceAll(" ");
    if (!line.equals(label) && !NameRule.allows(line)) {
      throw new BadInputException(
          table.place(row, position)
              + ": "
              + TextFormat.quote(cell)
              + " is a long text of several lines. Check for a stray quote, or put a label on one line there.");
    }
    if (firstRows.putIfAbsent(line, row) == null && !line.equals(label)) {
      notes.add(
          table.place(row, position) + ": " + TextFormat.quote(line) + " is put on one line.");
    }
    return line;
  }

  /** How many different labels there are. */
  public int size() {
    return firstRows.size();
  }

  /** Each label's name. That is the label itself, unless it has to be shortened. */
  public Map<String, String> finish() {
    Map<String, String> names = new TreeMap<>();
    Map<String, Integer> uses = new HashMap<>();
    List<String> shortened = new ArrayList<>();
    for (String label : firstRows.keySet()) {
      String name = label;
      if (!NameRule.allows(label)) {
        int end = Math.min(label.length(), KEPT);
        end -= Character.isHighSurrogate(label.charAt(end - 1)) ? 1 : 0;
        String start = label.substring(0, end).stripTrailing() + "...";
        do {
          int use = uses.merge(start, 1, Integer::sum);
          name = use == 1 ? start : start + " " + use;
        } while (firstRows.containsKey(name));
        shortened.add('"' + name + "\" (" + row(label) + ")");
      }
      names.put(label, name);
    }
    if (!shortened.isEmpty()) {
      notes.add(
          heading()
              + " has "
              + TextFormat.count(shortened.size(), "label")
              + " too long for a name, shortened to "
              + TextFormat.list(shortened)
              + ".");
    }
    noteLookalikes();

    return names;
  }

  /**
   * Labels that look alike stay apart, since codes such as "a" and "A" may differ on purpose, and
   * stored scenarios name both.
   */
  private void noteLookalikes() {
    Map<String, List<String>> groups =
        firstRows.keySet().stream()
            .collect(
                Collectors.groupingBy(LabelColumn::likeness, TreeMap::new, Collectors.toList()));
    List<String> alike =
        groups.values().stream()
            .filter(group -> group.size() > 1)
            .map(
                group ->
                    group.stream()
                        .limit(5)
                        .map(label -> TextFormat.quote(label) + " (" + row(label) + ")")
                        .collect(Collectors.joining(" and ")))
            .toList();
    if (!alike.isEmpty()) {
      notes.add(
          heading()
              + " has labels that differ only in case, width, spacing or punctuation, and are kept apart: "
              + TextFormat.list(alike)
              + ". If they mean the same, spell them alike.");
    }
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

  /** Warnings about the labels, once {@link #finish} has named them. */
  public List<String> notes() {
    return notes;
  }

  private String heading() {
    return table.name() + ": " + TextFormat.quote(table.columns().get(position));
  }

  private String row(String label) {
    return table.row(firstRows.getOrDefault(label, 0L));
  }
}
