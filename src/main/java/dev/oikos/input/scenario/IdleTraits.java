package dev.oikos.input.scenario;

import dev.oikos.economy.Column;
import dev.oikos.economy.Model;
import dev.oikos.economy.TypeSpec;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Finds the keys without effect among those that can be given both for all households and for one
 * type. A common key has an effect if it has one for any type that inherits it.
 */
final class IdleTraits {
  private static final List<String> POPULATION = List.of("population");
  private static final String OVERRIDDEN = "every type has a setting of its own in its place";

  private final GivenKeys keys;
  private final Model model;
  private final Set<List<String>> used = new HashSet<>();
  private final Map<List<String>, String> reasons = new LinkedHashMap<>();

  /** Says why a key does nothing for a type, if so. */
  private interface Idleness {
    /** Judges a key by the values that its section has for this type. */
    Optional<String> whyIdle(TypeSpec type, String key, UnaryOperator<String> values);
  }

  IdleTraits(GivenKeys keys, Model model) {
    this.keys = keys;
    this.model = model;
  }

  void find() {
    List<String> home =
        GivenKeys.path(
            keys.has(GivenKeys.path("population.file"))
                ? "population.file.types"
                : "population.types");
    for (TypeSpec type : model.types()) {
      List<String> own = Section.extend(home, type.name());
      judge(type, own, "preferences", this::preference);
      judge(type, own, "behaviour", this::behaviour);
      judge(type, own, "risk.productivity", IdleTraits::productivity);
      judge(type, own, "risk.discount", (any, key, values) -> Optional.empty());
      for (String key : List.of("initial-capital", "initial-labour")) {
        boolean overridden = keys.has(Section.extend(own, key));
        weigh(Section.extend(own, key), start(key));
        weigh(Section.extend(POPULATION, key), overridden ? Optional.of(OVERRIDDEN) : start(key));
      }
    }
    reasons.keySet().removeAll(used);
    reasons.forEach(keys::idle);
  }

  /** Judges the keys of a section, both the common one and the type's own. */
  private void judge(TypeSpec type, List<String> typePath, String section, Idleness idleness) {
    List<String> common = GivenKeys.path(section);
    List<String> own = Stream.concat(typePath.stream(), common.stream()).toList();
    String kind = keys.read(Section.extend(own, "kind"));
    boolean inherits = kind.isEmpty() || kind.equals(keys.read(Section.extend(common, "kind")));
    UnaryOperator<String> values =
        key -> {
          String value = keys.read(Section.extend(own, key));
          return value.isEmpty() && inherits ? keys.read(Section.extend(common, key)) : value;
        };
    List<String> ownKeys = keys.within(own);
    ownKeys.forEach(key -> weigh(Section.extend(own, key), idleness.whyIdle(type, key, values)));
    for (String key : keys.within(common)) {
      // A type that repeats the common kind still inherits through it.
      boolean overridden = !inherits || (ownKeys.contains(key) && !key.equals("kind"));
      weigh(
          Section.extend(common, key),
          overridden ? Optional.of(OVERRIDDEN) : idleness.whyIdle(type, key, values));
    }
  }

  private void weigh(List<String> path, Optional<String> whyIdle) {
    if (keys.has(path)) {
      whyIdle.ifPresentOrElse(why -> reasons.putIfAbsent(path, why), () -> used.add(path));
    }
  }

  private boolean hoursAreFixed() {
    return !model.economy().labourIsChosen() && model.economy().process(Column.LABOUR).isEmpty();
  }

  private Optional<String> preference(TypeSpec type, String key, UnaryOperator<String> values) {
    if (key.equals("discount")
        && model.risks().get(type.riskGroup()).stream()
            .anyMatch(each -> each.column() == Column.DISCOUNT)) {
      return Optional.of(
          "the discount factor follows the chain of risk.discount. Change risk.discount.values instead, or set risk.discount.kind = none");
    }
    // A weight of 0 must be given to undo an inherited one.
    return key.equals("leisure-weight") && hoursAreFixed() && !values.apply(key).equals("0")
        ? Optional.of("hours are fixed, so that it only adds a constant to utility")
        : Optional.empty();
  }

  private Optional<String> behaviour(TypeSpec type, String key, UnaryOperator<String> values) {
    String kind = values.apply("kind");
    if (kind.equals("fixed") && key.equals("labour") && !model.economy().labourIsChosen()) {
      return Optional.of("households do not choose their labour");
    }
    return kind.equals("buffer-stock") && key.equals("target") && values.apply("speed").equals("0")
        ? Optional.of("the speed at which the gap to it is closed is 0")
        : Optional.empty();
  }

  private static Optional<String> productivity(
      TypeSpec type, String key, UnaryOperator<String> values) {
    if (key.equals("kind")) {
      return Optional.empty();
    }
    if (type.labourProductivity() == 0) {
      return Optional.of("the labour productivity that the shock multiplies is 0");
    }
    if (values.apply("deviation").equals("0")) {
      return Optional.of("the chain's deviation is 0").filter(why -> !key.equals("deviation"));
    }
    boolean single =
        values.apply("states").equals("1") || values.apply("transition").equals("[[1]]");
    return single && !List.of("states", "transition").contains(key)
        ? Optional.of("the chain has one state, which is scaled to 1")
        : Optional.empty();
  }

  private Optional<String> start(String key) {
    if (key.equals("initial-labour")) {
      return Optional.of("everyone works economy.labour.hours").filter(why -> hoursAreFixed());
    }
    return keys.has(GivenKeys.path("population.file.columns.initial-capital"))
            && keys.read(GivenKeys.path("population.file.rescale")).equals("false")
        ? Optional.of("the file's capital is not rescaled")
        : Optional.empty();
  }
}
