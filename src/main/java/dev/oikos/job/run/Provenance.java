package dev.oikos.job.run;

import com.google.gson.JsonParseException;
import dev.oikos.error.BadInputException;
import dev.oikos.experiment.Experiment;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.scenario.ScenarioText;
import dev.oikos.input.survey.OldCopy;
import dev.oikos.input.survey.UserTable;
import dev.oikos.output.store.Disk;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.Timing;
import dev.oikos.util.io.Build;
import dev.oikos.util.io.Json;
import dev.oikos.util.io.UserFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The contents of {@code run.json}: what a run was made from, so that it is never finished from
 * anything else.
 *
 * @param builds the builds of Oikos that have worked on the run
 * @param plugins a fingerprint of the code of each plug-in that the run uses, by its kind
 * @param files a fingerprint of the scenario and of each input, and of the policy once there is one
 * @param timing absent until the last period is in the tables
 */
record Provenance(
    int format,
    String scenario,
    List<String> builds,
    Map<String, String> plugins,
    Map<String, String> files,
    @Nullable Timing timing) {
  static final String FILE = "run.json";
  private static final int FORMAT = 1;
  private static final int MOST_BYTES = 10_000_000;

  /**
   * Takes the fingerprints of a folder's files, and of the plug-ins that its model uses, as they
   * are now.
   */
  static Provenance now(
      String scenario, RunFolder folder, Experiment experiment, Catalogue catalogue) {
    Map<String, String> plugins = new TreeMap<>();
    experiment.plugins().stream()
        .map(use -> Catalogue.qualified(use.type(), use.name()))
        .forEach(kind -> plugins.put(kind, catalogue.fingerprint(kind)));
    plugins.values().removeIf(String::isEmpty);
    List<String> names = new ArrayList<>(List.of(RunFolder.SCENARIO, RunFolder.POLICY));
    Disk.names(folder.file(ScenarioText.INPUTS))
        .forEach(name -> names.add(ScenarioText.INPUTS + name));
    Map<String, String> files = new TreeMap<>();
    names.stream()
        .filter(name -> Files.isRegularFile(folder.file(name)))
        .forEach(name -> files.put(name, fingerprint(folder.file(name))));
    return new Provenance(FORMAT, scenario, List.of(Build.name()), plugins, files, null);
  }

  /**
   * A file's fingerprint. That of a text file does not depend on its encoding or its line ends. It
   * is compared with those that older releases took, so the text is decoded as they did.
   */
  private static String fingerprint(Path file) {
    byte[] bytes = UserFiles.bytes(file, UserTable.MOST_BYTES);
    boolean text =
        file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(conf|csv|tsv|txt|model)");
    try {
      return text
          ? UserFiles.fingerprint(UserFiles.text(OldCopy.inUtf8(bytes), ""))
          : UserFiles.fingerprint(bytes);
    } catch (BadInputException notText) {
      return UserFiles.fingerprint(bytes);
    }
  }

  /**
   * A folder's record. The first release wrote none, and a user may delete a damaged one. Such a
   * folder reads as a blank record, which names no build and against which nothing has changed.
   */
  static Provenance of(RunFolder folder) {
    Path file = folder.file(FILE);
    if (!Files.exists(file)) {
      return new Provenance(
          FORMAT, folder.status().scenario(), List.of(), Map.of(), Map.of(), null);
    }
    try {
      Provenance stored = Json.read(UserFiles.text(file, MOST_BYTES), Provenance.class);
      UserFiles.checkFormat(file, stored.format, FORMAT);
      if (Stream.of(stored.scenario, stored.plugins, stored.files).anyMatch(Objects::isNull)) {
        throw new JsonParseException("a key is missing");
      }
      return stored;
    } catch (JsonParseException e) {
      throw new BadInputException(
          file + " is damaged. If the run's plug-ins and inputs are as they were, delete it.");
    }
  }

  /** Whether nothing is known of what the run was made from. */
  boolean isBlank() {
    return builds.isEmpty() && files.isEmpty();
  }

  void write(RunFolder folder) {
    folder.write(FILE, Json.write(this));
  }

  /**
   * Names the first plug-in or file that differs from this record, if any does. A file that is
   * missing does not count, since it can be made again.
   */
  Optional<String> changed(Provenance now, RunFolder folder) {
    Stream<String> present = differing(files, now.files).filter(now.files::containsKey);
    return Stream.concat(
            differing(plugins, now.plugins).map(kind -> "The plug-in " + kind),
            present.map(name -> folder.file(name).toString()))
        .findFirst();
  }

  private static Stream<String> differing(Map<String, String> then, Map<String, String> now) {
    return then.keySet().stream().filter(name -> !Objects.equals(then.get(name), now.get(name)));
  }

  /** This record, with the builds and the timing of an earlier record of the same run added. */
  Provenance after(Provenance earlier) {
    List<String> all = Stream.concat(earlier.builds.stream(), builds.stream()).distinct().toList();
    return new Provenance(format, scenario, all, plugins, files, earlier.timing);
  }

  Provenance withTiming(@Nullable Timing taken) {
    return new Provenance(format, scenario, builds, plugins, files, taken);
  }

  /** Adds the policy that training has just written to a folder's record, if it has one. */
  static void addPolicy(RunFolder folder) {
    if (folder.has(FILE)) {
      Provenance record = of(folder);
      record.files.put(RunFolder.POLICY, fingerprint(folder.file(RunFolder.POLICY)));
      record.write(folder);
    }
  }

  /** Whether there is anything besides the scenario that could have changed. */
  boolean hasPluginsOrInputs() {
    return !plugins.isEmpty()
        || files.keySet().stream().anyMatch(name -> name.startsWith(ScenarioText.INPUTS));
  }

  /** Whether a build other than this one may have worked on the run. */
  boolean byAnotherBuild() {
    return !builds.equals(List.of(Build.name()));
  }
}
