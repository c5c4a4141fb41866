package dev.oikos.input.scenario;

import dev.oikos.economy.Survey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns the pay in a survey into lasting productivities and starting shocks. With ages, a worker's
 * λ is its pay without the earnings of its age. The pay of the retired says nothing, so they get
 * the λ of their type's workers.
 */
final class SurveyedPay {
  /**
   * The key which says that the columns are already free of age and type, and stand as they are.
   */
  static final String ADJUSTED = "adjusted";

  /** Its multiples' fractional parts scatter consecutive numbers evenly. */
  private static final double GOLDEN = 0.6180339887498949;

  private static final double ROUNDING = 1e-9;

  private final List<SurveyedType> types;
  private final boolean adjusted;
  private final boolean byAge;

  /** Changes the rows' λ in place, so that each type has its final mean. */
  SurveyedPay(Section file, List<SurveyedType> types) {
    this.types = types;
    Section columns = file.section("columns");
    Survey any = types.get(0).rows();
    boolean shocks = any.productivityShock().length > 0;
    boolean lasting = any.labourProductivity().length > 0;
    boolean ages = types.get(0).life() != null;
    if (shocks && types.stream().allMatch(type -> type.chain() == null)) {
      throw columns.problem(
          "productivity-shock",
          "needs a chain for households to start in. Set risk.productivity, or name the column as labour-productivity, which lasts");
    }
    boolean matters = (ages && (shocks || lasting)) || (shocks && types.size() > 1);
    if (matters && file.origin("path").storedEarlier()) {
      ScenarioFormat.keep(file, ADJUSTED, true);
    }
    adjusted = matters ? file.flag(ADJUSTED, false) : file.flagIfSet(ADJUSTED, true);
    byAge = ages && lasting && !adjusted;
    if (byAge) {
      removeAges(file, columns);
    }
  }

  private void removeAges(Section file, Section columns) {
    for (SurveyedType type : types) {
      double[] pay = type.rows().labourProductivity();
      IntStream.of(type.workers()).forEach(row -> pay[row] /= type.earnings(row));
    }
    double ofAll = mean(workers(types));
    if (!(ofAll > 0)) {
      throw columns.problem(
          "labour-productivity",
          "gives no pay in any row of working age. Remove it, or set %s = true to take it as it is"
              .formatted(file.name(ADJUSTED)));
    }
    double sum = 0;
    double weight = 0;
    for (SurveyedType type : types) {
      double mean = type.workers().length == 0 ? ofAll : mean(workers(List.of(type)));
      IntStream.of(type.retired()).forEach(row -> type.rows().labourProductivity()[row] = mean);
      sum += mean * type.rows().totalWeight();
      weight += type.rows().totalWeight();
    }
    double factor = file.flag("rescale", true) ? weight / sum : 1;
    for (SurveyedType type : types) {
      double[] lambda = type.rows().labourProductivity();
      Arrays.setAll(lambda, row -> lambda[row] * factor);
    }
  }

  private record Worker(double capital, double weight, double lambda) {}

  private static List<Worker> workers(List<SurveyedType> types) {
    List<Worker> workers = new ArrayList<>();
    for (SurveyedType type : types) {
      Survey rows = type.rows();
      for (int row : type.workers()) {
        double capital = rows.capital().length == 0 ? 0 : rows.capital()[row];
        workers.add(new Worker(capital, rows.weight()[row], rows.labourProductivity()[row]));
      }
    }
    return workers;
  }

  private static double mean(List<Worker> workers) {
    return workers.stream().mapToDouble(worker -> worker.weight * worker.lambda).sum()
        / workers.stream().mapToDouble(Worker::weight).sum();
  }

  /** Each type's rows as its households start, once their capital has been scaled. */
  List<Survey> starting() {
    if (adjusted) {
      return types.stream()
          .map(type -> new SurveyedType(type.rows(), null, type.chain(), type.profile()))
          .flatMap(type -> StartingShocks.of(List.of(type)).stream())
          .toList();
    }
    for (SurveyedType type : types) {
      double[] shocks = type.rows().productivityShock();
      IntStream.of(type.retired())
          .filter(row -> row < shocks.length)
          .forEach(row -> shocks[row] = 0);
    }
    return StartingShocks.of(
        types.stream()
            .map(type -> type.with(type.rows().sorted()))
            .map(type -> byAge ? spread(type) : type)
            .toList());
  }

  /**
   * Gives each retired row the λ of the workers who have its rank by capital, splitting it between
   * them. Newborns inherit λ, so one mean for all the retired would lose inequality for good.
   */
  private SurveyedType spread(SurveyedType type) {
    List<Worker> workers = workers(type.workers().length > 0 ? List.of(type) : types);
    // Workers with equal capital are scattered, so that no age of the retired gets the lowest λ.
    double[] capital = workers.stream().mapToDouble(Worker::capital).toArray();
    double[] scatter =
        IntStream.range(0, capital.length).mapToDouble(i -> i * GOLDEN % 1).toArray();
    Iterator<Worker> donors =
        IntStream.of(Survey.orderOf(capital, scatter)).mapToObj(workers::get).iterator();
    double[] weight = type.rows().weight();
    double scale =
        IntStream.of(type.retired()).mapToDouble(row -> weight[row]).sum()
            / workers.stream().mapToDouble(Worker::weight).sum();
    List<SurveyedType.Part> parts = new ArrayList<>();
    Worker donor = donors.next();
    double spare = scale * donor.weight;
    for (int row = 0; row < weight.length; row++) {
      if (type.earnings(row) > 0) {
        parts.add(new SurveyedType.Part(row, weight[row], type.rows().labourProductivity()[row]));
        continue;
      }
      for (double left = weight[row]; left > ROUNDING * weight[row]; ) {
        if (spare <= ROUNDING * scale * donor.weight && donors.hasNext()) {
          donor = donors.next();
          spare = scale * donor.weight;
        }
        double part = donors.hasNext() ? Math.min(left, spare) : left;
        parts.add(new SurveyedType.Part(row, part, donor.lambda));
        left -= part;
        spare -= part;
      }
    }
    return type.split(parts, Survey::labourProductivity);
  }
}
