package dev.oikos.scenario;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.economy.Economy;
import dev.oikos.economy.Labour;
import dev.oikos.economy.Preferences;
import dev.oikos.error.BadInputException;
import dev.oikos.rules.Catalogue;
import dev.oikos.rules.Learned;
import dev.oikos.rules.Pretrained;
import dev.oikos.rules.Recipe;
import java.util.ArrayList;
import java.util.List;

/** Reads the preferences and behaviour that all households have, and each type's own. */
final class TraitsReader {
  private static final Bounds DISCOUNT = Bounds.open(0, 1);
  private static final Bounds LEISURE_WEIGHT = Bounds.closed(0, 1000);
  private static final Bounds RISK_AVERSION = Bounds.positive(50);

  private final Economy economy;
  private final Catalogue catalogue;
  private final Section commonPreferences;
  private final Section commonBehaviour;
  private final Preferences preferences;
  private final List<Recipe> recipes = new ArrayList<>();

  TraitsReader(Section root, Economy economy, Catalogue catalogue) {
    this.economy = economy;
    this.catalogue = catalogue;
    commonPreferences = root.section("preferences");
    preferences =
        new Preferences(
            commonPreferences.number("discount", 0.95, DISCOUNT),
            commonPreferences.number(
                "leisure-weight", economy.labourIsChosen() ? 5 : 0, LEISURE_WEIGHT),
            commonPreferences.number("risk-aversion", 1, RISK_AVERSION));
    commonPreferences.finish();
    commonBehaviour = root.section("behaviour");
    recipes.add(recipe(commonBehaviour));
  }

  List<Recipe> recipes() {
    return List.copyOf(recipes);
  }

  /** A type's preferences. */
  Preferences preferences(Section type) {
    Section own = type.section("preferences");
    Preferences read =
        new Preferences(
            own.inherited("discount", preferences.discount(), DISCOUNT),
            own.inherited("leisure-weight", preferences.leisureWeight(), LEISURE_WEIGHT),
            own.inherited("risk-aversion", preferences.riskAversion(), RISK_AVERSION));
    own.finish();
    Section source = own.has("leisure-weight") ? own : commonPreferences;
    if (economy.labourIsChosen() && read.leisureWeight() == 0) {
      throw source.problem(
          "leisure-weight",
          "must be above 0 where labour is chosen, or households would work without limit");
    }
    if (economy.labour() instanceof Labour.Employment jobs
        && read.leisureWeight() > 0
        && jobs.hours() >= 1) {
      throw source.problem(
          "leisure-weight",
          "must be 0 when economy.labour.hours is 1 or more, which leaves no leisure");
    }
    return read;
  }

  /** The position of a type's behaviour among the recipes. */
  int behaviour(Section type) {
    if (!type.has("behaviour")) {
      return 0;
    }
    Section own = type.section("behaviour");
    boolean sameKind = !own.has("kind") || own.is("kind", recipes.get(0).kind());
    recipes.add(recipe(sameKind ? own.over(commonBehaviour) : own));
    return recipes.size() - 1;
  }

  private Recipe recipe(Section section) {
    String kind;
    try {
      kind = section.choice("kind", Learned.NAME, catalogue.names());
    } catch (BadInputException e) {
      throw new BadInputException(e.getMessage() + " For your own, pass --plugin FILE.");
    }
    CheckedParameters parameters = new CheckedParameters(section);
    Behaviour behaviour = catalogue.create(kind);
    int memory;
    try {
      behaviour.configure(parameters);
      memory = behaviour.memory();
    } catch (BadInputException e) {
      throw parameters.located(e);
    } catch (RuntimeException | LinkageError | AssertionError e) {
      String reason = e instanceof IllegalArgumentException ? e.getMessage() : e.toString();
      throw section.problem("kind", "is " + kind + ", which refuses its parameters: " + reason);
    }
    section.finish();
    if (memory < 0 || memory > Catalogue.MOST_MEMORY) {
      throw section.problem(
          "kind", "is " + kind + ", whose memory() must be from 0 to " + Catalogue.MOST_MEMORY);
    }
    if (behaviour instanceof Pretrained network && network.actions() > economy.actions()) {
      throw section.problem("path", "chooses labour, but in this economy labour is not chosen");
    }
    return new Recipe(kind, parameters.arguments(), memory);
  }
}
