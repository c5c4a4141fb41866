package dev.oikos.job.run;

import static java.util.Objects.requireNonNull;

import dev.oikos.error.BadInputException;
import dev.oikos.experiment.Experiment;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.plugin.OutsideInputs;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.input.scenario.ScenarioText;
import dev.oikos.input.scenario.SettingsReader;
import dev.oikos.output.store.Checkpoints;
import dev.oikos.output.store.FolderLock;
import dev.oikos.output.store.RunFolder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What the run in a folder is made from: its scenario, its input files and its {@link Provenance}.
 * The checks here keep work from different scenarios, inputs or plug-ins from being mixed.
 */
public record RunInputs(RunFolder folder, Catalogue catalogue) {
  /** Whether a run has begun in the folder. */
  public boolean exist() {
    return Files.exists(folder.file(RunFolder.SCENARIO));
  }

  /** Begins a run in the folder, so that it can be resumed here or on another machine. */
  public void write(ResolvedScenario scenario) {
    Map<String, byte[]> inputs = new LinkedHashMap<>();
    String text = scenario.printed().textWithCopies(inputs);
    folder.keep(inputs, scenario.printed().sources());
    // The scenario comes last, as the mark of a run.
    folder.write(RunFolder.SCENARIO, text.getBytes(StandardCharsets.UTF_8));
    Provenance.now(scenario.experiment().name(), folder, scenario.experiment(), catalogue)
        .write(folder);
  }

  /** Whether a build other than this one may have worked on the run. */
  public boolean byAnotherBuild() {
    return Provenance.of(folder).byAnotherBuild();
  }

  public ResolvedScenario readScenario() {
    return SettingsReader.read(folder.file(RunFolder.SCENARIO).toString(), List.of(), catalogue);
  }

  /**
   * Checks that the folder's run can stand for a run of the wanted scenario, and returns whether it
   * is complete. A complete run is refused if its plug-ins or inputs have changed since.
   *
   * @param out the folder that the user named, for the error message
   * @param otherScenario the error to throw if the folder holds a run of another scenario
   * @param warn told if a complete run was made by another build of Oikos
   */
  public boolean checkReusable(
      ResolvedScenario wanted,
      Path out,
      Supplier<BadInputException> otherScenario,
      Consumer<String> warn) {
    ResolvedScenario stored = readScenario();
    Provenance recorded = Provenance.of(folder);
    if (!wanted.agreesWith(stored, recorded.byAnotherBuild())) {
      throw otherScenario.get();
    }
    if (!folder.status().complete()) {
      return false;
    }
    Provenance now = Provenance.now(recorded.scenario(), folder, stored.experiment(), catalogue);
    Optional<String> changed = recorded.changed(now, folder);
    if (changed.isPresent()) {
      throw new BadInputException(
          "%s has changed since the results in %s were made. Undo the change, or name a new folder with --out."
              .formatted(changed.get(), out));
    }
    if (recorded.byAnotherBuild()) {
      warn.accept(
          "Some finished runs are another build's, whose defaults for training may differ."
              + (recorded.isBlank() && !now.plugins().isEmpty()
                  ? " Their plug-ins are taken to be as they were."
                  : ""));
    }
    return true;
  }

  /**
   * Checks that the run can go on, and returns its provenance brought up to date. A change to its
   * plug-ins or inputs is refused if the run has any work to go on from. Where a change cannot be
   * ruled out, that work is set aside.
   */
  Provenance checkResumable(Experiment experiment, Consumer<String> warn) {
    Provenance recorded = Provenance.of(folder);
    Provenance now = Provenance.now(recorded.scenario(), folder, experiment, catalogue);
    if (recorded.isBlank() && now.hasPluginsOrInputs()) {
      warn.accept(
          "This run has no "
              + Provenance.FILE
              + ", so its plug-ins and inputs are taken to be as they were.");
    }
    Optional<String> changed = recorded.changed(now, folder);
    if (changed.isPresent()
        && (Checkpoints.any(folder)
            || recorded.timing() != null
            || new StoredWork(folder, experiment).trained())) {
      throw new BadInputException(
          changed.get()
              + " has changed since the last checkpoint, and one run cannot join two economies. Undo the change, or start a new run with: oikos run "
              + folder.file(RunFolder.SCENARIO));
    }
    Optional<String> doubt = OutsideInputs.doubt(experiment, catalogue);
    List<String> work = doubt.isEmpty() ? List.of() : work(experiment);
    if (work.isEmpty()) {
      return now.after(recorded);
    }
    warn.accept(
        "%s The run starts again, and what it had written is kept in %s."
            .formatted(doubt.orElseThrow(), folder.setAside(work)));
    return Provenance.now(recorded.scenario(), folder, experiment, catalogue);
  }

  /** All that the folder holds beside what the run is made from, its status and its lock. */
  private List<String> work(Experiment experiment) {
    List<String> kept = List.of(RunFolder.SCENARIO, RunFolder.SUMMARY, Provenance.FILE);
    return Stream.of(requireNonNull(folder.path().toFile().list()))
        .filter(name -> !kept.contains(name) && !ScenarioText.INPUTS.equals(name + "/"))
        .filter(name -> !name.startsWith(FolderLock.FILE) && !name.startsWith("set-aside-"))
        .filter(name -> !name.equals(RunFolder.POLICY) || experiment.training().isPresent())
        .toList();
  }
}
