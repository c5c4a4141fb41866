package dev.oikos.input.scenario;

import dev.oikos.input.survey.CleanTable;
import dev.oikos.input.survey.Encoding;
import dev.oikos.input.survey.NumberColumns;
import dev.oikos.input.survey.OldCopy;
import dev.oikos.input.survey.UserTable;
import dev.oikos.input.survey.UserTable.SheetChoice;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * The keys with which a section names a table, and says how to open it.
 *
 * @param key the one that names the file
 */
record TableKeys(Section section, String key, Path file, SheetChoice sheet, Encoding encoding) {
  static TableKeys read(Section section, String key, Path file) {
    SheetChoice sheet = new SheetChoice(section.textIfSet("sheet", ""), section.name("sheet"));
    Encoding encoding = new Encoding(section.textIfSet("encoding", ""), section.name("encoding"));
    return new TableKeys(section, key, file, sheet, encoding);
  }

  /** Opens the file. Call {@link #store} once it has been read. */
  UserTable open(Collection<String> wanted, UserTable.Reading reading) {
    byte[] bytes = section.attach(key, file, UserTable.MOST_BYTES);
    return UserTable.open(
        bytes, new UserTable.Request(file.toString(), wanted, sheet, encoding, reading));
  }

  /** Opens the file as a clean table, if it is a whole copy that an older release stored. */
  Optional<UserTable> openOldCopy(OldCopy old) {
    String name = file.toString();
    return Optional.of(file)
        .filter(named -> section.origin(key).storedEarlier())
        .filter(named -> named.toAbsolutePath().resolveSibling("").endsWith(ScenarioText.INPUTS))
        .map(named -> section.attach(key, named, UserTable.MOST_BYTES))
        .filter(bytes -> !CleanTable.holds(bytes))
        .map(bytes -> old.convert(bytes, name, sheet, encoding))
        .map(clean -> UserTable.open(clean, new UserTable.Request(name, List.of(), sheet)));
  }

  /**
   * Opens the file, unless it is a whole copy of which an older release read some columns, with no
   * settings. Then it opens those.
   *
   * @param newer a key that the release lacked. If it is set, the file is to be read as it says
   */
  UserTable open(
      List<String> wanted, UserTable.Reading reading, List<CleanTable.Column> once, String newer) {
    OldCopy old = new OldCopy(once, NumberColumns.Decimal.DETECT, false, false);
    return section.has(newer)
        ? open(wanted, reading)
        : openOldCopy(old).orElseGet(() -> open(wanted, reading));
  }

  /**
   * Has runs store these columns as a {@link CleanTable}, in place of the file.
   *
   * @param spent the section's keys that the stored scenario leaves out, since they have been
   *     applied
   */
  void store(Map<CleanTable.Column, IntFunction<String>> columns, int rows, String... spent) {
    section.printed().storeAs(key, () -> CleanTable.write(columns, rows), List.of(spent));
  }
}
