package dev.oikos.input.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import dev.oikos.experiment.Experiment;
import dev.oikos.experiment.PlainAnalysis;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.survey.IdColumn;
import dev.oikos.language.equations.Equations;
import dev.oikos.language.equations.Meaning;
import dev.oikos.language.equations.Variable;
import dev.oikos.language.experiment.ModelExperiment;
import dev.oikos.language.experiment.StartingRows;
import dev.oikos.language.simulation.AgentType;
import dev.oikos.language.simulation.Program;
import dev.oikos.language.simulation.Setting;
import dev.oikos.language.simulation.WrittenModel;
import dev.oikos.language.syntax.Expression;
import dev.oikos.language.syntax.Mistakes;
import dev.oikos.language.syntax.ModelText;
import dev.oikos.language.syntax.Source;
import dev.oikos.language.syntax.Statement;
import dev.oikos.model.Event;
import dev.oikos.model.Panel;
import dev.oikos.model.links.Links;
import dev.oikos.util.io.Bounds;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.io.UserFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads a scenario whose {@code model} is one that a user has written. */
final class ModelReader {
  static final String ENDING = ".model";

  private static final String KEY = "model";
  private static final Bounds ANY = Bounds.closed(-1e300, 1e300);

  private final Section root;
  private final ModelText text;
  private final long seed;
  private final List<Setting> parameters;

  /** The kind that has links comes first. */
  private final List<KindReader> kinds = new ArrayList<>();

  private final List<AgentType> types = new ArrayList<>();

  /** Whether a file is named as a model is, or as Notepad would save one. */
  static boolean isModel(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return name.endsWith(ENDING) || name.endsWith(ENDING + ".txt");
  }

  /** The scenario that names a model's file, and sets nothing. */
  static ConfigObject scenarioOf(Path file) {
    return Hocon.parse(
        KEY + " = " + ConfigUtil.quoteString(String.valueOf(file.getFileName())), file.toString());
  }

  ModelReader(Section root, Catalogue catalogue) {
    this.root = root;
    root.expectOnly("seed", "parameters", "agents", "neighbours", "events", "simulation");
    text = ModelText.of(source());
    seed = root.count("seed", 1, Long.MIN_VALUE, Long.MAX_VALUE);
    parameters = parameters(root.section("parameters"), text, true);
    Section agents = root.section("agents");
    List<String> names = text.kinds().stream().map(ModelText.Agents::name).toList();
    agents.expectOnly(names.toArray(String[]::new));
    text.kinds()
        .forEach(
            kind -> kinds.add(new KindReader(agents.section(kind.name()), text, kind, catalogue)));
    if (root.has("neighbours") && root.section("neighbours").has("among")) {
      kinds.add(
          0, kinds.remove(names.indexOf(root.section("neighbours").choice("among", "", names))));
    }
    if (kinds.stream().mapToLong(KindReader::size).sum() > 2_000_000_000) {
      throw root.problem("agents", "has over 2,000,000,000 agents in all. Lower their sizes");
    }
    // Types of different kinds may share a name, and results must tell them apart.
    List<String> all =
        kinds.stream().flatMap(kind -> kind.types.stream()).map(AgentType::name).toList();
    for (KindReader kind : kinds) {
      kind.types.forEach(
          type ->
              types.add(
                  Collections.frequency(all, type.name()) > 1
                      ? type.named(type.kind() + "." + type.name())
                      : type));
    }
  }

  private Source source() {
    String given = root.text(KEY);
    if (Presets.MODELS.contains(given)) {
      String model = Presets.model(given);
      root.printed().attachPreset(KEY, given, Path.of(given + ENDING), model.getBytes(UTF_8));
      return new Source(given + ENDING, model);
    }
    Path file = root.file(KEY);
    return new Source(
        file.toString(),
        UserFiles.text(root.attach(KEY, file, Source.MOST_BYTES), file.toString()));
  }

  /**
   * The parameters that a section sets. One that follows from others is printed only if it is set,
   * so that it still follows them in the printout.
   *
   * @param common whether the model's own numbers are the section's defaults
   */
  static List<Setting> parameters(Section section, ModelText text, boolean common) {
    Map<String, Expression> declared = new LinkedHashMap<>();
    for (Statement statement : text.parameters()) {
      if (statement instanceof Statement.Definition parameter) {
        declared.putIfAbsent(parameter.name(), parameter.value());
      }
    }
    section.expectOnly(declared.keySet().toArray(String[]::new));
    List<Setting> settings = new ArrayList<>();
    declared.forEach(
        (name, value) -> {
          double usual =
              common && value instanceof Expression.Literal number ? number.value() : Double.NaN;
          double given =
              section.has(name) || !Double.isNaN(usual) ? section.number(name, usual, ANY) : usual;
          if (section.has(name) && given != usual) {
            settings.add(new Setting(name, given));
          }
        });
    return settings;
  }

  Experiment experiment(String name) {
    Equations equations = WrittenModel.equations(text, types);
    Links links = links(equations.usingLinks());
    Section simulation = root.section("simulation");
    PlainAnalysis.Length length = length(simulation);
    boolean balanced =
        simulation
            .choice("draws", "balanced", List.of("balanced", "independent"))
            .equals("balanced");
    int panel = simulation.has("panel") ? simulation.size("panel", 0, 0, Panel.LARGEST) : 0;
    simulation.finish();
    List<String> keys =
        equations.of(Variable.MARKET, Meaning.Parameter.class).stream()
            .map(each -> Setting.PREFIX + each.name())
            .toList();
    List<Event> events =
        new EventList(
                root,
                length.periods(),
                event -> change(event, keys, Event.Operation.SET),
                event -> change(event, keys, Event.Operation.SCALE))
            .events;
    WrittenModel.Options options = new WrittenModel.Options(length.burnIn(), balanced, panel);
    Program program =
        new Program(
            new WrittenModel(seed, seed, text.source(), parameters, types, events, links, options),
            equations);
    program.checkValues();
    Map<Integer, StartingRows> starts = new HashMap<>();
    SortedMap<Integer, String> ids = new TreeMap<>();
    addSurveys(program, starts, ids);
    return new ModelExperiment(
        name, program, starts, ids, length, List.copyOf(root.context().warnings));
  }

  private void addSurveys(
      Program program, Map<Integer, StartingRows> starts, Map<Integer, String> ids) {
    int type = 0;
    int first = 0;
    for (KindReader kind : kinds) {
      if (kind.survey != null) {
        kind.survey.fit(program, type);
        for (int own = 0; own < kind.labels.size(); own++) {
          starts.put(type + own, kind.survey.starting(kind.labels.get(own), program, type + own));
        }
      }
      IdColumn given = kind.ids();
      for (int member = 0; given != null && member < kind.size(); member++) {
        ids.put(first + member, given.households().get(member));
      }
      type += kind.types.size();
      first += kind.size();
    }
  }

  private PlainAnalysis.Length length(Section simulation) {
    long periods = SettingsReader.periods(simulation);
    long burnIn = SettingsReader.burnIn(simulation, periods);
    return new PlainAnalysis.Length(periods, burnIn, simulation.size("interval", 10, 1, 1_000_000));
  }

  private @Nullable Links links(List<Variable> using) {
    if (using.isEmpty()) {
      if (root.has("neighbours")
          && !root.section("neighbours").is("kind", "none")
          && !root.fromPreset("neighbours")) {
        throw root.problem(
            "neighbours",
            "has no use, since no equation looks at neighbours or sends to them. Remove it");
      }
      return null;
    }
    KindReader linked = kinds.get(0);
    String among = linked.kind.name();
    Links links =
        NeighboursReader.links(
            root.section("neighbours"), linked.size(), linked.ids(), "agents." + among);
    Mistakes mistakes = new Mistakes();
    for (Variable each : using) {
      if (links == null) {
        mistakes.add(
            each.place(),
            "This needs neighbours, and neighbours.kind is none. Set it to small-world, everyone or file.");
      } else if (!each.kind().equals(among)) {
        mistakes.add(
            each.place(),
            "Only one kind can have neighbours, and they are among %s. Set neighbours.among = %s, or put this kind first."
                .formatted(among, each.kind()));
      }
    }
    mistakes.refuseAny();
    return links;
  }

  private EventList.Change change(Section event, List<String> keys, Event.Operation operation) {
    boolean sets = operation == Event.Operation.SET;
    String key = sets ? "set" : "scale";
    if (keys.contains(Setting.PREFIX + event.text(key))) {
      throw event.problem(
          key, "must name the parameter in full. Write " + Setting.PREFIX + event.text(key));
    }
    String target = event.choice(key, "", keys);
    List<String> names = types.stream().map(AgentType::name).toList();
    int type = event.has("type") ? names.indexOf(event.choice("type", "", names)) : Event.EVERYONE;
    List<String> apart =
        types.stream()
            .filter(
                each ->
                    each.parameters().stream()
                        .anyMatch(own -> target.equals(Setting.PREFIX + own.parameter())))
            .map(AgentType::name)
            .toList();
    if (sets && type == Event.EVERYONE && !apart.isEmpty()) {
      event.note(
          key,
          "does not reach the types that have their own value: %s. To change theirs, add an event with their type"
              .formatted(TextFormat.list(apart)));
    }
    return new EventList.Change(
        type, target, operation, event.number(sets ? "to" : "by", Double.NaN, ANY));
  }
}
