package dev.oikos.input.scenario;

import dev.oikos.input.survey.CleanTable;
import dev.oikos.input.survey.Encoding;
import dev.oikos.input.survey.OldCopy;
import dev.oikos.input.survey.UserTable;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/** The keys with which a section says how to open the table that it names. */
record TableKeys(Section section, UserTable.SheetChoice sheet, Encoding encoding) {
  static TableKeys read(Section section) {
    return new TableKeys(
        section,
        new UserTable.SheetChoice(
            section.has("sheet") ? section.text("sheet") : "", section.name("sheet")),
        new Encoding(
            section.has("encoding") ? section.text("encoding") : "", section.name("encoding")));
  }

  /** Opens the file of a key. Call {@link #store} once it has been read. */
  UserTable open(String key, Path file, Collection<String> wanted, UserTable.Reading reading) {
    return new UserTable(
        section.attach(key, file, UserTable.MOST_BYTES),
        file.toString(),
        wanted,
        sheet,
        encoding,
        reading);
  }

  /**
   * Opens the file of a key as a clean table, if it is a whole copy that an older release stored.
   */
  Optional<UserTable> openOldCopy(String key, Path file, OldCopy old) {
    if (!ScenarioFormat.namesOldCopy(section, key, file)) {
      return Optional.empty();
    }
    byte[] bytes = section.attach(key, file, UserTable.MOST_BYTES);
    return CleanTable.holds(bytes)
        ? Optional.empty()
        : Optional.of(
            new UserTable(
                old.convert(bytes, file.toString(), sheet, encoding),
                file.toString(),
                List.of(),
                sheet));
  }

  /**
   * Has runs store these columns as a {@link CleanTable}, in place of the key's file.
   *
   * @param spent the section's keys that the stored scenario leaves out, since they have been
   *     applied
   */
  void store(
      String key, Map<CleanTable.Column, IntFunction<String>> columns, int rows, String... spent) {
    section.printed().storeAs(key, () -> CleanTable.write(columns, rows), List.of(spent));
  }
}
