package dev.oikos.input.survey;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An early row that may be a table's header.
 *
 * @param matches how many of the wanted columns it names
 */
record Heading(long line, List<String> names, long matches) {
  /** The header must be among this many first rows. Any rows before it are taken for a title. */
  static final int WITHIN = 50;

  /**
   * Ranks candidates for the header by how many wanted columns they name, and then by how many of
   * their cells contain letters.
   */
  static final Comparator<Heading> MERIT =
      Comparator.comparingLong(Heading::matches).thenComparingLong(Heading::filled);

  static Heading of(long line, List<String> names, Set<String> keys) {
    return new Heading(
        line, names, names.stream().map(Heading::key).distinct().filter(keys::contains).count());
  }

  /** Stands in for the header of a table that has none, and names the columns 1, 2 and so on. */
  static Heading numbered(int width) {
    return new Heading(0, IntStream.rangeClosed(1, width).mapToObj(String::valueOf).toList(), 0);
  }

  private long filled() {
    return names.stream().filter(name -> name.chars().anyMatch(Character::isLetter)).count();
  }

  /** A column's name without case, spaces or punctuation. */
  static String key(String column) {
    String composed = Normalizer.normalize(column, Normalizer.Form.NFKC);
    String plain = composed.toLowerCase(Locale.ROOT).replaceAll("[\\s\\p{Z}\\p{Cf}_.#-]", "");
    return plain.isEmpty() ? column : plain;
  }

  static Set<String> keys(Collection<String> columns) {
    return columns.stream().map(Heading::key).collect(Collectors.toSet());
  }

  static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && blank(cell.charAt(from))) {
      from++;
    }
    while (to > from && blank(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  private static boolean blank(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF'));
  }
}
