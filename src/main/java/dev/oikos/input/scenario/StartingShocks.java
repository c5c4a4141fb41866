package dev.oikos.input.scenario;

import static java.util.Objects.requireNonNull;

import dev.oikos.economy.Chain;
import dev.oikos.economy.Life;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.Survey;
import dev.oikos.economy.Technology;
import dev.oikos.input.scenario.SurveyedType.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Starts a survey's rows in the states of their chains, by the rank of their pay among workers of
 * like age. Types that share a chain are ranked together, so that the gaps between them survive.
 * Those with different earnings by age are not, since their earnings already hold that gap.
 */
final class StartingShocks {
  /** The widths that a band of like ages may have, beside that of one age. */
  private static final int[] WIDTHS = {2, 5, 10, 20, 40};

  /** Ages are put together until a band has this many workers on average. */
  private static final int ENOUGH_TO_RANK = 10;

  /** However small a survey is, a band is at most this part of its working ages. */
  private static final int FEWEST_BANDS = 4;

  /** Stands for the age of those whose pay says nothing. */
  private static final int RETIRED = -1;

  private final List<SurveyedType> types;
  private final List<List<Part>> parts = new ArrayList<>();

  /** For each type, the chance of each state at each age. */
  private final List<double[][]> chances = new ArrayList<>();

  /** A row of one of the types. */
  private record Place(int type, int row, double weight, double pay, int age) {}

  private StartingShocks(List<SurveyedType> types) {
    this.types = types;
    for (SurveyedType type : types) {
      parts.add(new ArrayList<>());
      Chain chain = type.chain();
      Life life = type.life();
      chances.add(
          chain == null || life == null || Arrays.equals(chain.newborn(), chain.stationary())
              ? new double[0][]
              : new OwnStates(List.of(chain)).byAge(life, Technology.TwoState.GOOD));
    }
  }

  /**
   * Each type's rows, in the order of the states in which they start. The rows of the retired must
   * all have the same pay.
   */
  static List<Survey> of(List<SurveyedType> types) {
    StartingShocks shocks = new StartingShocks(types);
    shocks.pools().forEach(shocks::rankByAge);
    return IntStream.range(0, types.size()).mapToObj(shocks::started).toList();
  }

  private Survey started(int type) {
    List<Part> own = parts.get(type);
    own.sort(Comparator.comparingDouble(Part::value).thenComparingInt(Part::row));
    return own.isEmpty()
        ? types.get(type).rows().withoutShocks()
        : types.get(type).split(own, Survey::productivityShock).rows();
  }

  /** The rows of the types that are ranked together. */
  private List<List<Place>> pools() {
    List<List<Place>> pools = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      SurveyedType type = types.get(i);
      Survey rows = type.rows();
      Chain chain = type.chain();
      if (chain == null || rows.productivityShock().length == 0) {
        continue;
      }
      List<Place> pool =
          pools.stream()
              .filter(known -> chain.sameAs(chain(known)))
              .filter(known -> type.profile().equals(types.get(known.get(0).type).profile()))
              .findFirst()
              .orElseGet(ArrayList::new);
      if (pool.isEmpty()) {
        pools.add(pool);
      }
      for (int row = 0; row < rows.weight().length; row++) {
        int age =
            type.life() == null ? 0 : type.earnings(row) > 0 ? (int) rows.age()[row] : RETIRED;
        pool.add(new Place(i, row, rows.weight()[row], rows.productivityShock()[row], age));
      }
    }
    return pools;
  }

  private Chain chain(List<Place> pool) {
    return requireNonNull(types.get(pool.get(0).type).chain());
  }

  private void rankByAge(List<Place> pool) {
    int[] ages = pool.stream().mapToInt(Place::age).filter(age -> age != RETIRED).toArray();
    IntSummaryStatistics range = IntStream.of(ages).summaryStatistics();
    int width = 1;
    for (int wider : WIDTHS) {
      int tried = width;
      long bands = IntStream.of(ages).map(age -> age / tried).distinct().count();
      boolean narrow = wider * FEWEST_BANDS <= range.getMax() + 1L - range.getMin();
      width = ages.length < ENOUGH_TO_RANK * bands && narrow ? wider : width;
    }
    Map<Integer, List<Place>> bands = new TreeMap<>();
    for (Place place : pool) {
      bands.computeIfAbsent(Math.floorDiv(place.age, width), band -> new ArrayList<>()).add(place);
    }
    bands.values().forEach(this::rank);
  }

  /**
   * Gives each row a state by its weighted rank, so that the states have their long-run shares.
   * Rows with equal pay share their ranks. Where the ranks of a row span several states, it has a
   * part in each.
   */
  private void rank(List<Place> band) {
    double[] values = chain(band).values();
    double[] shares = shares(band);
    double total = band.stream().mapToDouble(Place::weight).reduce(0, Double::sum);
    band.sort(Comparator.comparingDouble(Place::pay));
    double until = 0;
    for (int first = 0, next = 0; first < band.size(); first = next) {
      double from = until;
      while (next < band.size() && band.get(next).pay == band.get(first).pay) {
        until += band.get(next++).weight;
      }
      double top = 0;
      for (int state = 0; state < values.length; state++) {
        double bottom = top;
        top += total * shares[state];
        double overlap = Math.min(top, until) - Math.max(bottom, from);
        for (int tied = first; overlap > 0 && tied < next; tied++) {
          Place place = band.get(tied);
          double weight = place.weight * (overlap / (until - from));
          parts.get(place.type).add(new Part(place.row, weight, values[state]));
        }
      }
    }
  }

  /** The states' long-run shares in a band, which depend on age if newborns have their own. */
  private double[] shares(List<Place> band) {
    if (band.get(0).age == RETIRED || chances.get(band.get(0).type).length == 0) {
      return chain(band).stationary();
    }
    double total = band.stream().mapToDouble(Place::weight).sum();
    double[] shares = new double[chain(band).values().length];
    for (Place place : band) {
      Life life = requireNonNull(types.get(place.type).life());
      double[] own = chances.get(place.type)[life.position(place.age)];
      Arrays.setAll(shares, state -> shares[state] + own[state] * place.weight / total);
    }
    return shares;
  }
}
