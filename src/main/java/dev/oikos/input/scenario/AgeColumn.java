package dev.oikos.input.scenario;

import dev.oikos.error.BadInputException;
import dev.oikos.input.survey.UserTable;
import dev.oikos.util.io.TextFormat;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The columns of a table of ages, and the headings under which they are published. */
enum AgeColumn {
  AGE("age", "age(x|years|inyears|group|grp|band|interval|class)|ages|exactage", "x"),
  MORTALITY(
      "mortality", "[n15]?q(x|xn)?|deathprobability.*|probabilityof(dying|death).*", "[n15]?mxn?"),
  EARNINGS("earnings");

  static final List<AgeColumn> PROFILES = List.of(MORTALITY, EARNINGS);

  /** Headings by which a table's header is found among its titles. */
  static final List<String> USUAL =
      List.of("x,age (x),age (years),age group,exact age,qx,q(x),nqx,mx,m(x),nmx".split(","));

  /** How a heading gives the unit of its numbers, in the form of {@link #plain}. */
  private static final Pattern UNIT =
      Pattern.compile("(?:in)?(?:(%|percent)|(‰|permille))|(?:per)?(?<!\\d)(100+)(?!\\d)");

  /** A life table's other columns, which hold no chance of dying. */
  private static final Pattern OTHER = Pattern.compile("n?[ldeatps]xn?");

  /** Patterns of headings, with the best first. */
  private final List<String> headings;

  AgeColumn(String... headings) {
    this.headings = List.of(headings);
  }

  String key() {
    return TextFormat.keyword(this);
  }

  /** A heading or a label without case, spaces or punctuation. */
  static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\d%‰]", "");
  }

  private static String withoutUnit(String heading) {
    return UNIT.matcher(plain(heading)).replaceAll("");
  }

  /** Of how many a heading says that its numbers are, as "qx per 1,000" does; 0 if it is silent. */
  static double per(String heading) {
    Matcher unit = UNIT.matcher(plain(heading));
    if (!unit.find()) {
      return 0;
    }
    String whole = unit.group(3);
    return whole != null ? Double.parseDouble(whole) : unit.group(1) != null ? 100 : 1000;
  }

  /** Whether a heading or a label names the central death rate m, which is no chance. */
  static boolean namesRate(String text) {
    return withoutUnit(text).matches("[n15]?mxn?|nmx.*|(central)?deathrates?");
  }

  /** Whether it names the chance of dying within a band of n years. */
  static boolean namesBands(String text) {
    return withoutUnit(text).matches("[n5]qx.*|qxn|probabilityofdying.*xn");
  }

  /** Whether it names a chance of dying, which is no rate. */
  static boolean namesChance(String text) {
    return withoutUnit(text).matches("[n15]?q(xn?)?|.*(prob|chance|qx).*");
  }

  static boolean namesOther(String text) {
    return OTHER.matcher(plain(text)).matches();
  }

  static boolean namesNoProfile(String text) {
    return namesOther(text) || namesRate(text) || plain(text).matches("|year|n");
  }

  /** Its position: the one that the scenario gives by heading or number, or else its usual one. */
  OptionalInt in(UserTable table, Section columns) {
    List<String> names = table.columns();
    if (columns.has(key())) {
      String given = columns.text(key());
      if (given.matches("[1-9]\\d{0,3}")
          && !names.contains(given)
          && Integer.parseInt(given) <= names.size()) {
        return OptionalInt.of(Integer.parseInt(given) - 1);
      }
      int[] same = table.where(given::equals);
      return OptionalInt.of(same.length > 1 ? only(table, columns, same) : table.position(given));
    }
    for (String heading : headings) {
      int[] found = table.where(name -> withoutUnit(name).matches(heading));
      int[] exact = Arrays.stream(found).filter(i -> names.get(i).equals(heading)).toArray();
      if (found.length > 0) {
        return OptionalInt.of(only(table, columns, exact.length > 0 ? exact : found));
      }
    }
    return OptionalInt.empty();
  }

  private int only(UserTable table, Section columns, int[] found) {
    // Tables that stand side by side repeat their ages.
    long names = Arrays.stream(found).mapToObj(table.columns()::get).distinct().count();
    if (found.length == 1 || (this == AGE && names == 1)) {
      return found[0];
    }
    List<String> each =
        Arrays.stream(found).mapToObj(i -> (i + 1) + " (" + table.heading(i) + ")").toList();
    throw new BadInputException(
        "%s has several columns that could be its %s: %s. Set %s to the number of one."
            .formatted(table.name(), key(), TextFormat.list(each), columns.name(key())));
  }
}
