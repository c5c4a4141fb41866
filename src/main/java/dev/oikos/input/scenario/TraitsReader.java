package dev.oikos.input.scenario;

import static java.util.Objects.requireNonNull;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.economy.Chain;
import dev.oikos.economy.Column;
import dev.oikos.economy.Economy;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.Labour;
import dev.oikos.economy.Life;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.learning.Pretrained;
import dev.oikos.economy.rules.LifeCycleRule;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.python.PythonPlugin;
import dev.oikos.plugin.PluginSpec;
import dev.oikos.util.io.Bounds;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the preferences, risks and behaviour that all households have, and each type's own. Types
 * with the same risks and the same life form a risk group.
 */
final class TraitsReader {
  /**
   * A policy observes a household's risk group as a single number, and so can tell only a limited
   * number of groups apart.
   */
  private static final int MOST_GROUPS = 100;

  private static final List<String> SHOCKS = List.of("discount", "productivity");
  private static final Bounds LEISURE_WEIGHT = Bounds.closed(0, 1000);
  private static final Bounds RISK_AVERSION = Bounds.positive(50);

  final LifeReader lives;
  final boolean ages;
  final List<PluginSpec> behaviours = new ArrayList<>();

  /** The section that gave each behaviour. */
  private final List<Section> sections = new ArrayList<>();

  private final Economy economy;
  private final Catalogue catalogue;
  private final Section commonPreferences;
  private final Preferences preferences;
  private final Map<String, Section> commonRisks = new HashMap<>();
  private final Map<String, Chain> commonChains = new TreeMap<>();
  private final List<Group> groups = new ArrayList<>();

  /**
   * What the types of a risk group have in common.
   *
   * @param life null if households do not age
   */
  record Group(List<IndividualProcess> processes, @Nullable Life life) {
    /** The chain that its households follow in a column, if there is one. */
    Optional<Chain> chain(Column column) {
      return processes.stream()
          .filter(each -> each.column() == column)
          .findFirst()
          .map(Chain.class::cast);
    }

    boolean sameAs(Group other) {
      return processes.size() == other.processes.size()
          && (life == null || life.sameAs(requireNonNull(other.life)))
          && IntStream.range(0, processes.size())
              .allMatch(i -> other.processes.get(i).sameAs(processes.get(i)));
    }
  }

  TraitsReader(Section root, Economy economy, LifeReader lives, Catalogue catalogue) {
    ages = lives.common() != null;
    this.economy = economy;
    this.lives = lives;
    this.catalogue = catalogue;
    commonChains.putAll(chains(root.section("risk"), true));
    groups.add(group(commonChains, lives.common()));
    commonPreferences = root.section("preferences");
    preferences =
        new Preferences(
            commonPreferences.number("discount", 0.95, discounts(ages)),
            commonPreferences.number(
                "leisure-weight", economy.labourIsChosen() ? 5 : 0, LEISURE_WEIGHT),
            commonPreferences.number("risk-aversion", 1, RISK_AVERSION));
    commonPreferences.finish();
    addBehaviour(root.section("behaviour"));
  }

  /** The values that β may have. Households that die may value the future more than the present. */
  static Bounds discounts(boolean ages) {
    return ages ? Bounds.positive(2) : Bounds.open(0, 1);
  }

  /** Each group's life; none if households do not age. */
  List<Life> groupLives() {
    return groups.stream().map(Group::life).filter(Objects::nonNull).toList();
  }

  /** Each group's processes. */
  List<List<IndividualProcess>> processes() {
    return groups.stream().map(Group::processes).toList();
  }

  private Group group(Map<String, Chain> chains, @Nullable Life life) {
    return new Group(
        Stream.concat(economy.processes().stream(), chains.values().stream()).toList(), life);
  }

  /** One type's. The behaviour and the risk group are positions in the model's lists. */
  record OfType(Preferences preferences, int behaviour, int riskGroup, Group group) {}

  OfType of(Section type) {
    int riskGroup = riskGroup(type);
    Group group = groups.get(riskGroup);
    Preferences own = preferences(type, group.chain(Column.DISCOUNT));
    if (type.has("behaviour")) {
      addBehaviour(type.section("behaviour").over(sections.get(0)));
    }
    return new OfType(own, type.has("behaviour") ? behaviours.size() - 1 : 0, riskGroup, group);
  }

  /** The position of a type's risks among the groups. */
  private int riskGroup(Section type) {
    Group own = group(chains(type.section("risk"), false), lives.of(type));
    for (int group = 0; group < groups.size(); group++) {
      if (own.sameAs(groups.get(group))) {
        return group;
      }
    }
    if (groups.size() == MOST_GROUPS) {
      throw type.problem(
          "risk",
          "makes more than the limit of %s different risks and lives. Let some types share theirs"
              .formatted(MOST_GROUPS));
    }
    groups.add(own);
    return groups.size() - 1;
  }

  /**
   * The chains that a section gives by their keys, and any common ones that it does not replace.
   */
  private Map<String, Chain> chains(Section risk, boolean forAll) {
    Map<String, Chain> chains = new TreeMap<>(commonChains);
    for (String key : SHOCKS.stream().filter(risk::has).toList()) {
      Section common = commonRisks.get(key);
      Section section = common == null ? risk.section(key) : risk.section(key).over(common);
      if (forAll) {
        commonRisks.put(key, section);
      }
      ChainReader reader = new ChainReader(section, ages);
      Optional<Chain> chain = key.equals("discount") ? reader.discount() : reader.productivity();
      chain.ifPresentOrElse(read -> chains.put(key, read), () -> chains.remove(key));
    }
    risk.finish();
    return chains;
  }

  private Preferences preferences(Section type, Optional<Chain> varying) {
    Section own = type.section("preferences");
    double discount = own.inherited("discount", preferences.discount(), discounts(ages));

    if (own.has("discount") && varying.isPresent()) {
      throw own.problem(
          "discount",
          "does not apply, since this type's follows risk.discount. Remove it, or give the type risk.discount.kind = none");
    }
    Preferences read =
        new Preferences(
            varying.map(Chain::mean).orElse(discount),
            own.inherited("leisure-weight", preferences.leisureWeight(), LEISURE_WEIGHT),
            own.inherited("risk-aversion", preferences.riskAversion(), RISK_AVERSION));
    own.finish();
    Section source = own.has("leisure-weight") ? own : commonPreferences;
    if (economy.labourIsChosen() && read.leisureWeight() == 0) {
      throw source.problem(
          "leisure-weight",
          "must be above 0 where labour is chosen, or households would work without limit");
    }
    if (economy.labour() instanceof Labour.Given given
        && read.leisureWeight() > 0
        && given.hours() >= 1) {
      throw source.problem(
          "leisure-weight",
          "must be 0 when economy.labour.hours is 1 or more, which leaves no leisure");
    }
    return read;
  }

  private void addBehaviour(Section section) {
    PluginReader.Configured<Behaviour> read =
        new PluginReader(section, Map.of()).read(catalogue, Behaviour.class, PluginSpec.LEARNED);
    if (read.plugin() instanceof Pretrained network && network.actions() > economy.actions()) {
      throw section.problem("path", "chooses labour, but in this economy labour is not chosen");
    }
    if (read.plugin() instanceof LifeCycleRule && !ages) {
      throw section.problem(
          "kind",
          "is %s, which spreads wealth over the rest of a life, and households do not age. Set life"
              .formatted(read.spec().kind()));
    }
    if (!economy.labourIsChosen() && setsLabour(read.plugin())) {
      section.note(
          "kind",
          "is %s, whose choice of next period's labour is not used, since hours are given. To let it choose, set economy.labour.kind = chosen"
              .formatted(read.spec().kind()));
    }
    sections.add(section);
    behaviours.add(read.spec());
  }

  /** Whether a user's behaviour chooses labour. The built-in ones suit either kind of economy. */
  private static boolean setsLabour(Behaviour behaviour) {
    if (behaviour instanceof PythonPlugin python) {
      return python.sets("labour");
    }
    return Stream.of(behaviour.getClass().getMethods())
        .filter(method -> method.getName().equals("nextLabour"))
        .anyMatch(method -> !method.getDeclaringClass().getName().startsWith("dev.oikos."));
  }

  /** Refuses a behaviour that needs neighbours, in a scenario that has none. */
  void checkWithoutNeighbours(int behaviour) {
    PluginSpec spec = behaviours.get(behaviour);
    if (!spec.sees().isEmpty()) {
      Section section = sections.get(behaviour);
      throw section.problem(
          "kind",
          "is %s, which with these parameters looks at its neighbours, and the scenario has none. Set neighbours.kind to small-world, everyone or file"
              .formatted(spec.kind()));
    }
  }
}
