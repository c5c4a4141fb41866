package dev.oikos.output.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonParseException;
import dev.oikos.error.BadInputException;
import dev.oikos.learning.policy.Policy;
import dev.oikos.learning.policy.PolicyFile;
import dev.oikos.util.io.Json;
import dev.oikos.util.io.UserFiles;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The files of one run. */
public record RunFolder(Path path) {
  public static final String SCENARIO = "scenario.conf";
  public static final String POLICY = "policy.zip";
  public static final String REPORT = "report.html";
  public static final String SUMMARY = "summary.json";
  public static final int SUMMARY_FORMAT = 1;

  /** The status of a run that has written everything. */
  public static final String COMPLETE = "complete";

  /** The head of {@code summary.json}, which is all of it until the run is complete. */
  public record Status(int format, String status, String scenario) {
    public boolean complete() {
      return COMPLETE.equals(status);
    }

    public boolean failed() {
      return RunStatus.FAILED.keyword().equals(status);
    }
  }

  /** Refuses a folder that holds anything. */
  public static void checkVacant(Path path) {
    if (!Files.exists(path)) {
      return;
    }
    if (!Files.isDirectory(path)) {
      throw new BadInputException("--out " + path + " is a file. Name a new or empty folder.");
    }
    List<String> leftovers = StagedFolder.leftovers(path);
    try (Stream<Path> entries = Files.list(path)) {
      if (entries
          .map(entry -> String.valueOf(entry.getFileName()))
          .anyMatch(name -> !name.startsWith(FolderLock.FILE) && !leftovers.contains(name))) {
        boolean run = new RunFolder(path).begun();
        throw new BadInputException(
            "--out %s is not empty, and is never overwritten. Name a new or empty folder%s"
                .formatted(path, run ? ", or go on with: oikos resume " + path : "."));
      }
    } catch (IOException e) {
      throw UserFiles.unreadable("--out " + path, e);
    }
  }

  /** A folder that a run has written to. */
  public static RunFolder existing(Path path) {
    if (!Files.isRegularFile(path.resolve(SCENARIO))) {
      throw new BadInputException(
          "%s is not a run folder: it holds no %s. Name the --out of a run.%s"
              .formatted(path, SCENARIO, hint(path)));
    }
    return new RunFolder(path);
  }

  /**
   * For a folder that is named in place of a run, such as a calibration's: the run that it holds.
   */
  public static String hint(Path path) {
    Path inner = path.resolve("run");
    return Files.exists(inner.resolve(SCENARIO)) ? " Did you mean " + inner + "?" : "";
  }

  public Path file(String name) {
    return path.resolve(name);
  }

  public String name() {
    return String.valueOf(path.getFileName());
  }

  public boolean has(String name) {
    return Files.exists(file(name));
  }

  /** Whether a run has begun in the folder. */
  public boolean begun() {
    return has(SCENARIO);
  }

  /** The names of all that the folder holds, apart from its locks and what has been set aside. */
  public Stream<String> contents() {
    return Disk.names(path).stream()
        .filter(name -> !name.startsWith(FolderLock.FILE) && !name.startsWith("set-aside-"));
  }

  /**
   * Writes the files that a scenario names. They are no more readable than their sources, and nor
   * is the folder, since results and checkpoints tell of the same households.
   *
   * @param inputs by their paths within the folder
   */
  public void keep(Map<String, byte[]> inputs, List<Path> sources) {
    Readers.restrict(path, sources);
    inputs.forEach((name, content) -> Disk.replace(file(name), sources, out -> out.write(content)));
  }

  /**
   * Refuses a folder that holds anything but what a kill before its scenario is written would
   * leave.
   */
  public void checkAtMostHalfBegun(Map<String, byte[]> inputs) {
    Predicate<Path> left =
        file -> {
          String name = path.relativize(file).toString().replace(File.separatorChar, '/');
          byte[] input = inputs.get(name);
          return name.startsWith(FolderLock.FILE)
              || Stream.concat(Stream.of(SCENARIO), inputs.keySet().stream())
                  .anyMatch(own -> name.equals(own + Disk.UNFINISHED))
              || (input != null
                  && file.toFile().length() == input.length
                  && Arrays.equals(input, UserFiles.bytes(file, input.length)));
        };
    try (Stream<Path> all = Files.walk(path)) {
      if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)
          && all.filter(file -> !Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS))
              .allMatch(left)) {
        return;
      }
    } catch (IOException | UncheckedIOException e) {
      // It is not there, or the check below says why it cannot be read.
    }
    checkVacant(path);
  }

  /** Reads the policy that training has written. */
  public Policy policy() {
    Path file = file(POLICY);
    try {
      return PolicyFile.read(UserFiles.bytes(file, PolicyFile.MOST_BYTES), List.of());
    } catch (PolicyFile.Unusable e) {
      throw e.naming(file.toString());
    }
  }

  /** Writes a file whole or not at all. */
  public void write(String name, byte[] content) {
    Disk.replace(file(name), out -> out.write(content));
  }

  public void write(String name, String text) {
    write(name, text.getBytes(UTF_8));
  }

  /** Moves some files into a new folder within this one, and returns it. */
  public Path setAside(List<String> names) {
    int number = 1;
    while (has("set-aside-" + number)) {
      number++;
    }
    Path aside = file("set-aside-" + number);
    for (String name : names) {
      Path to = aside.resolve(name);
      Disk.create(to, () -> Files.move(file(name), to));
    }
    return aside;
  }

  public void mark(RunStatus status, String scenario) {
    write(SUMMARY, Json.write(new Status(SUMMARY_FORMAT, status.keyword(), scenario)));
  }

  public Status status() {
    if (!has(SUMMARY)) {
      return new Status(SUMMARY_FORMAT, "running", "scenario");
    }
    Status status = readSummary(Status.class);
    UserFiles.checkFormat(file(SUMMARY), status.format, SUMMARY_FORMAT);
    return status;
  }

  /** Reads {@code summary.json}, or the part of it that a record has. */
  public <T extends Record> T readSummary(Class<T> type) {
    Path file = file(SUMMARY);
    try {
      return Json.read(UserFiles.text(file, 200_000_000), type);
    } catch (JsonParseException e) {
      throw new BadInputException(
          "%s is damaged. Delete it, and make it again from the tables with: oikos resume %s"
              .formatted(file, path));
    }
  }
}
