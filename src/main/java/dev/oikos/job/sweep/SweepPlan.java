package dev.oikos.job.sweep;

import dev.oikos.error.BadInputException;
import dev.oikos.input.scenario.SettingsReader;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.io.UserFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The runs of a sweep: every combination of the varied values, with each seed.
 *
 * @param changes laid over the scenario in every run, each {@code KEY=VALUE}
 */
public record SweepPlan(
    String source, List<String> changes, List<String> keys, List<List<String>> values, int seeds) {
  private static final int MOST_RUNS = 10_000;
  private static final int LONGEST_NAME = 120;

  /** Reads the options, each {@code KEY=A,B,C}. */
  public static SweepPlan of(String source, List<String> changes, List<String> varied, int seeds) {
    List<String> keys = new ArrayList<>();
    List<List<String>> values = new ArrayList<>();
    double runs = seeds;
    for (String option : varied) {
      int equals = option.indexOf('=');
      String key = option.substring(0, Math.max(0, equals)).strip();
      List<String> list = split(option.substring(equals + 1));
      if (key.isEmpty() || list.contains("") || Set.copyOf(list).size() < list.size()) {
        throw new BadInputException(
            "--vary %s needs a key and different values, as in --vary preferences.discount=0.95,0.99"
                .formatted(TextFormat.quote(option)));
      }
      if (keys.contains(key) || key.equals("seed")) {
        throw new BadInputException(
            "--vary %s is varied already. Give each key once, and vary seeds with --seeds."
                .formatted(key));
      }
      keys.add(key);
      values.add(list);
      runs *= list.size();
    }
    if (seeds < 1 || runs > MOST_RUNS) {
      throw new BadInputException(
          "--seeds and --vary must make from 1 to " + TextFormat.count(MOST_RUNS) + " runs.");
    }
    return new SweepPlan(source, changes, keys, values, seeds);
  }

  /** Splits at the commas that are outside brackets and quotes. */
  private static List<String> split(String text) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int from = 0;
    boolean quoted = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      quoted ^= c == '"';
      depth += quoted ? 0 : "[{".indexOf(c) >= 0 ? 1 : "]}".indexOf(c) >= 0 ? -1 : 0;
      if (c == ',' && depth == 0 && !quoted) {
        parts.add(text.substring(from, i).strip());
        from = i + 1;
      }
    }
    parts.add(text.substring(from).strip());
    return parts;
  }

  List<List<String>> combinations() {
    List<List<String>> all = List.of(List.of());
    for (List<String> options : values) {
      List<List<String>> longer = new ArrayList<>();
      for (List<String> head : all) {
        options.forEach(last -> longer.add(Stream.concat(head.stream(), Stream.of(last)).toList()));
      }
      all = longer;
    }
    return all;
  }

  List<String> changesFor(List<String> combination) {
    List<String> all = new ArrayList<>(changes);
    for (int i = 0; i < keys.size(); i++) {
      all.add(keys.get(i) + "=" + combination.get(i));
    }
    return all;
  }

  /**
   * The name of a run's folder, made of its values and its seed. If characters must be replaced or
   * the name shortened, a fingerprint keeps it unique.
   */
  String folderFor(List<String> combination, long seed) {
    StringBuilder exact = new StringBuilder();
    for (int i = 0; i < keys.size(); i++) {
      String key = keys.get(i);
      exact.append(key.substring(key.lastIndexOf('.') + 1) + "=" + combination.get(i) + ",");
    }
    String plain = exact.toString().replaceAll("[^a-z0-9.=,_-]+", "_");
    if (!plain.contentEquals(exact) || plain.length() > LONGEST_NAME) {
      String print = UserFiles.fingerprint(exact.toString()).substring(0, 8);
      plain = plain.substring(0, Math.min(plain.length(), LONGEST_NAME)) + print + ",";
    }
    return plain + "seed=" + seed;
  }

  /**
   * The default folder. Its name follows from the scenario and the varied values, so the same
   * command goes on where it stopped.
   */
  public Path usualFolder() {
    // Python hands over a table in a new temporary folder each time, under a name for its content.
    List<String> lasting =
        changes.stream().map(each -> each.replaceFirst("=.*(?=oikos-table-\\w{16})", "=")).toList();
    String print = UserFiles.fingerprint(List.of(source, lasting, keys, values).toString());
    return Path.of("runs", "sweep-" + SettingsReader.name(source) + "-" + print.substring(0, 8));
  }
}
