package dev.oikos.job.calibration;

import dev.oikos.error.BadInputException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.scenario.EarlierRuns;
import dev.oikos.input.scenario.KeyOverride;
import dev.oikos.input.scenario.Misfit;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.input.scenario.SettingsReader;
import dev.oikos.output.summary.Outline;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.TargetSearch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A calibration's scenario at the values of its free keys. It checks those keys and their bounds
 * before anything is run. The scenario may refuse some of the values within the bounds, such as
 * spending that no tax can pay for, since the search gets round those.
 */
record SearchSpace(CalibrationPlan plan, EarlierRuns earlier, Catalogue catalogue) {
  /** A share of a key's range that leads neither to a whole number nor to a special value. */
  private static final double ODD_SHARE = 1 / Math.PI;

  private static final double ODD_STEP = ODD_SHARE / 25;

  ResolvedScenario at(Map<String, Double> values) {
    List<String> all = new ArrayList<>(plan.changes());
    values.forEach((key, value) -> all.add(key + "=" + TextFormat.exact(value)));
    return SettingsReader.read(plan.source(), all, earlier, catalogue);
  }

  /**
   * The scenario with its own values of the free keys. If it is refused with those, it has the
   * first values within the bounds at which it is not.
   */
  ResolvedScenario given() {
    List<Map<String, Double>> tried = new ArrayList<>(List.of(Map.of()));
    TargetSearch.spread(plan.free().size()).forEach(point -> tried.add(plan.values(point)));
    List<BadInputException> refusals = new ArrayList<>();
    for (Map<String, Double> values : tried) {
      try {
        return at(values);
      } catch (BadInputException e) {
        refusals.add(e);
      }
    }
    throw refusals.get(0);
  }

  /**
   * Refuses bounds that a key cannot take whatever the other keys are. It also tries a fraction
   * between them, to refuse a key that takes only whole numbers.
   */
  void checkRange(CalibrationPlan.FreeKey free) {
    for (double share : new double[] {0, 1, ODD_SHARE}) {
      KeyOverride tried = freed(free.key(), free.at(share));
      List<KeyOverride.AddedType> added = List.of();
      try {
        added = read(List.of(tried)).addedTypes();
      } catch (BadInputException e) {
        if (Misfit.caused(e)) {
          String at = (share % 1 == 0 ? "its bound of " : "") + TextFormat.exact(free.at(share));
          throw new BadInputException(
              "--free " + free.key() + ", at " + at + ": " + e.getMessage());
        }
      }
      for (KeyOverride.AddedType type : added) {
        if (type.by().equals(tried)) {
          throw new BadInputException(type.message());
        }
      }
    }
  }

  /**
   * The scenario at a point within the bounds where it is accepted, and where no free key has a
   * special value such as 0. It lies just beside the start or a point of the spread. If there is no
   * such point, the calibration is refused.
   */
  ResolvedScenario ordinary(List<Double> start) {
    List<List<Double>> points = new ArrayList<>(TargetSearch.spread(start.size()));
    points.add(0, start);
    List<String> refusals = new ArrayList<>();
    for (List<Double> point : points) {
      // Each key takes a step of its own size, so that numbers that must add to 1 no longer do.
      List<KeyOverride> tried = new ArrayList<>();
      for (int key = 0; key < point.size(); key++) {
        double step = (point.get(key) < 0.5 ? ODD_STEP : -ODD_STEP) * (1 << key) / 2;
        CalibrationPlan.FreeKey free = plan.free().get(key);
        tried.add(freed(free.key(), free.at(point.get(key) + step)));
      }
      try {
        return read(tried);
      } catch (BadInputException e) {
        refusals.add(e.getMessage());
      }
    }
    String where =
        Set.copyOf(refusals).size() == 1
            ? ""
            : "the scenario is refused at all %s points that were tried within the bounds. At the first: "
                .formatted(refusals.size());
    throw new BadInputException(
        "--free " + TextFormat.list(plan.bounds().keySet()) + ": " + where + refusals.get(0));
  }

  /**
   * Refuses a figure that mixes the regimes of the scenario's events. A search that an older
   * release began for such a figure keeps its question, so for that the faults are only returned.
   */
  List<String> checkRegimes(Outline outline, boolean startsAfresh) {
    List<String> faults =
        plan.needed().stream().flatMap(figure -> figure.mixesRegimes(outline).stream()).toList();
    if (startsAfresh && !faults.isEmpty()) {
      throw new BadInputException(faults.get(0));
    }
    return faults;
  }

  private static KeyOverride freed(String key, double value) {
    return new KeyOverride("--free", key + "=" + TextFormat.exact(value), false);
  }

  private ResolvedScenario read(List<KeyOverride> tried) {
    return SettingsReader.readWith(
        plan.source(),
        Stream.concat(plan.changes().stream().map(KeyOverride::set), tried.stream()).toList(),
        EarlierRuns.NONE,
        catalogue);
  }
}
