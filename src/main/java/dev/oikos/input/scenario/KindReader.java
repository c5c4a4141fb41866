package dev.oikos.input.scenario;

import dev.oikos.behaviour.Chooser;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.survey.IdColumn;
import dev.oikos.language.equations.Rule;
import dev.oikos.language.simulation.AgentType;
import dev.oikos.language.simulation.Setting;
import dev.oikos.language.syntax.ModelText;
import dev.oikos.language.syntax.Source;
import dev.oikos.language.syntax.Statement;
import dev.oikos.plugin.PluginSpec;
import dev.oikos.util.io.Bounds;
import dev.oikos.util.io.NameRule;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Shares;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the section {@code agents.KIND} of a written model, into types with whole numbers of
 * members.
 */
final class KindReader {
  private static final int MOST_TYPES = 1000;
  private static final int MOST_AGENTS = 2_000_000_000;
  private static final int LONGEST_RULE = 10_000;

  final ModelText.Agents kind;
  final Section section;

  /** Under the names that the scenario gives them. A lone type has its kind's. */
  final List<AgentType> types = new ArrayList<>();

  /** Null unless a file gives the starting states. */
  final @Nullable KindSurvey survey;

  /** For each type, its name in the survey. */
  final List<String> labels = new ArrayList<>();

  private final ModelText text;
  private final Catalogue catalogue;
  private final List<String> choices;
  private final List<Rule> rules;
  private final @Nullable PluginSpec chooser;

  /** A type before the kind's size is known. */
  private record Draft(String name, double share, Section own) {}

  KindReader(Section section, ModelText text, ModelText.Agents kind, Catalogue catalogue) {
    this.section = section;
    this.text = text;
    this.kind = kind;
    this.catalogue = catalogue;
    choices = kind.names(Statement.Choice.class);
    section.expectOnly("size", "rule", "behaviour", "types", "file");
    int size = section.size("size", kind.size(), 1, MOST_AGENTS);
    rules = rules(section);
    chooser = section.has("behaviour") ? chooser(section, section.section("behaviour")) : null;
    if (section.has("file")) {
      section.refuse(
          "types",
          "cannot stand beside file. Give the file a column of types, and their settings under file.types");
    }
    survey = section.has("file") ? new KindSurvey(section.section("file"), kind) : null;
    List<Draft> drafts =
        survey != null
            ? surveyed(survey)
            : section.has("types")
                ? named()
                : List.of(new Draft(kind.name(), 1, SectionContext.blank()));
    IdColumn ids = ids();
    if (ids != null && size != ids.households().size()) {
      if (section.has("size")) {
        throw section.problem(
            "size",
            "must be %s, since the file's ids make each row one agent. Set it to null"
                .formatted(ids.households().size()));
      }
      size = ids.households().size();
      section.printed().put("size", String.valueOf(size), true);
    }
    populate(drafts, Shares.round(drafts.stream().mapToDouble(Draft::share).toArray(), size));
  }

  @Nullable IdColumn ids() {
    return survey == null ? null : survey.rows.table.ids;
  }

  int size() {
    return types.stream().mapToInt(AgentType::members).sum();
  }

  private List<Rule> rules(Section owner) {
    if (choices.isEmpty()) {
      Stream.of("rule", "behaviour")
          .forEach(
              key ->
                  owner.refuse(
                      key,
                      "has nothing to decide, since a "
                          + kind.name()
                          + " has no choice. Remove it"));
      return List.of();
    }
    Section given = owner.section("rule");
    given.expectOnly(choices.toArray(String[]::new));
    List<Rule> all = new ArrayList<>();
    for (String choice : choices.stream().filter(given::has).toList()) {
      String formula = given.text(choice);
      if (formula.length() > LONGEST_RULE) {
        throw given.problem(
            choice,
            "has over "
                + TextFormat.count(LONGEST_RULE)
                + " characters. Define its parts in the model");
      }
      all.add(
          new Rule(
              kind.name(), choice, new Source(given.place(choice) + given.name(choice), formula)));
    }
    return all;
  }

  private PluginSpec chooser(Section owner, Section behaviour) {
    behaviour.require("kind");
    if (catalogue.names(Chooser.class).isEmpty()) {
      throw owner.problem(
          "behaviour",
          "needs a plug-in that is a Chooser, and there is none. Pass --plugin FILE, or give a rule, as in rule.%s = EXPRESSION"
              .formatted(choices.get(0)));
    }
    return new PluginReader(behaviour, Map.of()).read(catalogue, Chooser.class, "").spec();
  }

  private List<Draft> named() {
    Section all = section.section("types");
    List<String> names = all.keys();
    if (names.isEmpty() || names.size() > MOST_TYPES) {
      throw section.problem("types", "must hold 1 to " + TextFormat.count(MOST_TYPES) + " types");
    }
    List<Draft> drafts = new ArrayList<>();
    for (String name : names) {
      if (!NameRule.allows(name)) {
        throw all.problem(name, "is not allowed: a type's name must be " + NameRule.WORDS);
      }
      Section own = all.section(name);
      drafts.add(
          new Draft(name, own.number("share", 1.0 / names.size(), Bounds.closed(0, 1)), own));
    }
    double[] shares = drafts.stream().mapToDouble(Draft::share).toArray();
    double total = DoubleStream.of(shares).sum();
    SumToOne.of(shares)
        .report(section, "types", "has shares that add to " + TextFormat.rounded(total, 8));
    return drafts.stream().map(each -> new Draft(each.name, each.share / total, each.own)).toList();
  }

  private List<Draft> surveyed(KindSurvey file) {
    if (file.types.size() > MOST_TYPES) {
      throw section.problem(
          "file",
          "has over "
              + TextFormat.count(MOST_TYPES)
              + " types. Use a column with fewer values, or a state");
    }
    Section settings = section.section("file").section("types");
    UnaryOperator<String> key = type -> file.rows.table.keysOfTypes.getOrDefault(type, type);
    settings.expectOnly(file.types.keySet().stream().map(key).toArray(String[]::new));
    double total = file.types.keySet().stream().mapToDouble(file::weight).sum();
    return file.types.keySet().stream()
        .map(type -> new Draft(type, file.weight(type) / total, settings.section(key.apply(type))))
        .toList();
  }

  /** A type's own rule or plug-in comes before any that it would take from its kind. */
  private void populate(List<Draft> drafts, int[] members) {
    boolean unnamed = survey != null && !section.section("file").section("columns").has("type");
    List<String> empty = new ArrayList<>();
    for (int i = 0; i < members.length; i++) {
      Draft draft = drafts.get(i);
      Section own = draft.own;
      own.expectOnly("parameters", "rule", "behaviour");
      List<Setting> parameters = ModelReader.parameters(own.section("parameters"), text, false);
      List<Rule> all = new ArrayList<>(rules(own));
      PluginSpec spec = chooser;
      if (own.has("behaviour")) {
        spec =
            chooser(
                own,
                chooser == null
                    ? own.section("behaviour")
                    : own.section("behaviour").over(section.section("behaviour")));
      } else {
        rules.stream().filter(rule -> !own.section("rule").has(rule.choice())).forEach(all::add);
      }
      if (all.size() == choices.size() && spec != null) {
        spec = null;
        if (own.has("behaviour") || drafts.size() == 1) {
          (own.has("behaviour") ? own : section)
              .note(
                  "behaviour", "has no effect, since every choice has a rule. Set a rule to null");
        }
      }
      if (members[i] == 0) {
        empty.add(draft.name);
      } else {
        labels.add(draft.name);
        types.add(
            new AgentType(
                unnamed ? kind.name() : draft.name,
                kind.name(),
                members[i],
                members[i],
                parameters,
                List.copyOf(all),
                spec));
      }
    }
    if (!empty.isEmpty()) {
      section.warn(
          "At this %s, these types get no members: %s."
              .formatted(section.name("size"), TextFormat.list(empty)));
    }
  }
}
