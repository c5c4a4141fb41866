package dev.oikos.input.scenario;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.economy.Chain;
import dev.oikos.economy.Column;
import dev.oikos.economy.Economy;
import dev.oikos.economy.Labour;
import dev.oikos.economy.Life;
import dev.oikos.economy.PluginSpec;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.Survey;
import dev.oikos.economy.learning.Pretrained;
import dev.oikos.economy.rules.LifeCycleRule;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.catalogue.Role;
import dev.oikos.input.python.PythonPlugin;
import dev.oikos.util.io.Bounds;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the preferences, risks and behaviour that all households have, and each type's own. */
final class TraitsReader {

  private static final Bounds LEISURE_WEIGHT = Bounds.closed(0, 1000);
  private static final Bounds RISK_AVERSION = Bounds.positive(50);

  private final Bounds discounts;
  private final Economy economy;
  private final Catalogue catalogue;
  private final Section commonPreferences;
  private final Section commonBehaviour;
  private final Preferences preferences;
  private final RiskReader risks;
  private final LifeReader lives;
  private final List<PluginSpec> behaviours = new ArrayList<>();

  /** The section that gave each behaviour. */
  private final List<Section> sections = new ArrayList<>();

  TraitsReader(Section root, Economy economy, LifeReader lives, Catalogue catalogue) {
    discounts = discounts(lives.common() != null);
    this.economy = economy;
    this.lives = lives;
    this.catalogue = catalogue;
    risks = new RiskReader(root.section("risk"), economy, lives);
    commonPreferences = root.section("preferences");
    preferences =
        new Preferences(
            commonPreferences.number("discount", 0.95, discounts),
            commonPreferences.number(
                "leisure-weight", economy.labourIsChosen() ? 5 : 0, LEISURE_WEIGHT),
            commonPreferences.number("risk-aversion", 1, RISK_AVERSION));
    commonPreferences.finish();
    commonBehaviour = root.section("behaviour");
    behaviours.add(spec(commonBehaviour));
  }

  /** The values that β may have. Households that die may value the future more than the present. */
  static Bounds discounts(boolean ages) {
    return ages ? Bounds.positive(2) : Bounds.open(0, 1);
  }

  RiskReader risks() {
    return risks;
  }

  LifeReader lives() {
    return lives;
  }

  /** A type's rows of a survey, with the life and the chain that their pay is read against. */
  SurveyedType surveyed(Survey rows, Section type, OfType traits) {
    boolean ages = rows.age().length > 0 && lives.common() != null;
    Chain chain = risks.chain(traits.riskGroup, Column.PRODUCTIVITY_SHOCK).orElse(null);
    Life life = ages ? risks.lives().get(traits.riskGroup) : null;
    return new SurveyedType(rows, life, chain, lives.profile(type));
  }

  List<PluginSpec> behaviours() {
    return List.copyOf(behaviours);
  }

  /** One type's. The behaviour and the risk group are positions in the model's lists. */
  record OfType(Preferences preferences, int behaviour, int riskGroup) {}

  PluginSpec behaviour(OfType type) {
    return behaviours.get(type.behaviour);
  }

  OfType of(Section type) {
    int riskGroup = risks.group(type);
    return new OfType(preferences(type, riskGroup), readBehaviour(type), riskGroup);
  }

  private Preferences preferences(Section type, int riskGroup) {
    Section own = type.section("preferences");
    double discount = own.inherited("discount", preferences.discount(), discounts);
    Optional<Chain> varying = risks.chain(riskGroup, Column.DISCOUNT);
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

  private int readBehaviour(Section type) {
    if (!type.has("behaviour")) {
      return 0;
    }
    Section own = type.section("behaviour");
    boolean sameKind = !own.has("kind") || own.is("kind", behaviours.get(0).kind());
    behaviours.add(spec(sameKind ? own.over(commonBehaviour) : own));
    return behaviours.size() - 1;
  }

  private PluginSpec spec(Section section) {
    PluginReader.Configured<Behaviour> read =
        new PluginReader(catalogue)
            .read(Role.BEHAVIOUR, PluginSpec.LEARNED, section, Map.of(), Behaviour::memory);
    if (read.plugin() instanceof Pretrained network && network.actions() > economy.actions()) {
      throw section.problem("path", "chooses labour, but in this economy labour is not chosen");
    }
    if (read.plugin() instanceof LifeCycleRule && risks.lives().isEmpty()) {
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
    return read.spec();
  }

  /** Whether a user's behaviour chooses labour. The built-in ones suit either kind of economy. */
  private static boolean setsLabour(Behaviour behaviour) {
    if (behaviour instanceof PythonPlugin python) {
      return python.sets("labour");
    }
    return Stream.of(behaviour.getClass().getMethods())
        .anyMatch(
            method ->
                method.getName().equals("nextLabour")
                    && !method.getDeclaringClass().getName().startsWith("dev.oikos."));
  }

  /** Refuses a behaviour that needs neighbours, in a scenario that has none. */
  void checkWithoutNeighbours(int behaviour) {
    PluginSpec spec = behaviours.get(behaviour);
    if (!spec.sees().isEmpty()) {
      throw sections
          .get(behaviour)
          .problem(
              "kind",
              "is %s, which with these parameters looks at its neighbours, and the scenario has none. Set neighbours.kind to small-world, everyone or file"
                  .formatted(spec.kind()));
    }
  }
}
