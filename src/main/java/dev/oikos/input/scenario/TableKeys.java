package dev.oikos.input.scenario;

import dev.oikos.input.survey.Encoding;
import dev.oikos.input.survey.UserTable;
import java.nio.file.Path;
import java.util.Collection;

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

  /** Opens the file of a key as a {@link UserTable}, and keeps it with the scenario. */
  UserTable open(String key, Path file, Collection<String> wanted, UserTable.Reading reading) {
    return new UserTable(
        section.attach(key, file, UserTable.MOST_BYTES),
        file.toString(),
        wanted,
        sheet,
        encoding,
        reading);
  }
}
