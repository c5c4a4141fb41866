package dev.oikos.job.run;

import dev.oikos.error.BadInputException;
import dev.oikos.experiment.Experiment;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.plugin.OutsideInputs;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.input.scenario.ScenarioText;
import dev.oikos.input.scenario.SettingsReader;
import dev.oikos.output.store.Checkpoints;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.OlderSummaries;
import dev.oikos.output.summary.RunSummary;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the run in a folder is made from: its scenario, its input files and its {@link Provenance}.
 * The checks here keep work from different scenarios, inputs or plug-ins from being mixed.
 */
public record RunInputs(RunFolder folder, Catalogue catalogue) {

  /** Begins a run in the folder, so that it can be resumed here or on another machine. */
  public void write(ResolvedScenario scenario) {
    Map<String, byte[]> inputs = new LinkedHashMap<>();
    String text = scenario.printed().textWithCopies(inputs);
    folder.keep(inputs, scenario.printed().sources());
    // The scenario comes last, as the mark of a run.
    folder.write(RunFolder.SCENARIO, text);
    Provenance.now(scenario.experiment().name(), folder, scenario.experiment(), catalogue)
        .write(folder);
  }

  /**
   * Whether this build might not repeat a stored result. That is so of any exact solution by
   * another build's solver, since a search compares those finely.
   */
  public boolean isOutdated(RunSummary stored) {
    return stored.isExact()
        ? Provenance.of(folder).byAnotherBuild()
        : OlderSummaries.fault(stored).isPresent();
  }

  public ResolvedScenario readScenario() {
    return SettingsReader.read(folder.file(RunFolder.SCENARIO).toString(), List.of(), catalogue);
  }

  /**
   * Checks that any run in the folder can stand for a run of the wanted scenario, and returns its
   * summary if it is complete, and otherwise null. A complete run is refused if its plug-ins or
   * inputs have changed since.
   *
   * @param out the folder that the user named, for the error message
   * @param otherScenario the message of the error if the folder holds a run of another scenario
   * @param warn told if a complete run was made by another build of Oikos
   */
  public @Nullable RunSummary reusable(
      Supplier<ResolvedScenario> wanted, Path out, String otherScenario, Consumer<String> warn) {
    if (!folder.begun()) {
      return null;
    }
    ResolvedScenario asked = wanted.get();
    ResolvedScenario stored = readScenario();
    Provenance recorded = Provenance.of(folder);
    if (!asked.agreesWith(stored, recorded.byAnotherBuild())) {
      throw new BadInputException(otherScenario);
    }
    if (!folder.status().complete()) {
      return null;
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
    return RunSummary.read(folder);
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
          "This run has no run.json, so its plug-ins and inputs are taken to be as they were.");
    }
    Optional<String> changed = recorded.changed(now, folder);
    if (changed.isPresent()
        && (Checkpoints.any(folder)
            || recorded.timing() != null
            || new StoredWork(folder, experiment).trained())) {
      throw new BadInputException(
          "%s has changed since the last checkpoint, and one run cannot join two economies. Undo the change, or start a new run with: oikos run %s"
              .formatted(changed.get(), folder.file(RunFolder.SCENARIO)));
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
    return folder
        .contents()
        .filter(name -> !kept.contains(name) && !ScenarioText.INPUTS.equals(name + "/"))
        .filter(name -> !name.equals(RunFolder.POLICY) || experiment.training().isPresent())
        .toList();
  }
}
