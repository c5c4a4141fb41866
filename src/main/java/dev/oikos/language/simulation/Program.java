package dev.oikos.language.simulation;

import static java.util.Objects.requireNonNull;

import dev.oikos.language.compiler.Kernel;
import dev.oikos.language.equations.AgentKind;
import dev.oikos.language.equations.Equations;
import dev.oikos.language.equations.Meaning;
import dev.oikos.language.equations.Term;
import dev.oikos.language.equations.Variable;
import dev.oikos.language.syntax.Mistakes;
import dev.oikos.model.Agents;
import dev.oikos.model.EventTime;
import dev.oikos.model.Plugins;
import dev.oikos.model.Schema;
import dev.oikos.model.Shock;
import dev.oikos.model.Statistic;
import dev.oikos.model.links.Links;
import dev.oikos.model.links.SocialNetwork;
import dev.oikos.model.links.TypeRanges;
import dev.oikos.runtime.simulation.BlockLayout;
import dev.oikos.runtime.simulation.Plan;
import dev.oikos.runtime.simulation.Schedule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link WrittenModel} whose text has been read, as the market and the agents of a node share it.
 */
public final class Program {
  private static final int SMALLEST_BLOCK = 1024;
  private static final int LARGEST_BLOCK = 32_768;

  /** About the most numbers in all the columns that one thread has for a block. */
  private static final int MOST_NUMBERS = 4_000_000;

  final WrittenModel model;
  final Equations equations;
  final ParameterValues parameters;
  final TypeRanges types;

  /** The most agents in a block. */
  final int blockSize;

  private final Map<String, Range> ranges = new HashMap<>();
  private final Map<Integer, Kernel> kernels;

  /**
   * The agents of one kind.
   *
   * @param whole how many they stand for
   */
  record Range(int first, int count, double whole) {
    Range and(Range next) {
      return new Range(first, count + next.count, whole + next.whole);
    }
  }

  /** Takes the model's equations, with its types' rules. */
  public Program(WrittenModel model, Equations equations) {
    this(model, equations, new ConcurrentHashMap<>());
  }

  private Program(WrittenModel model, Equations equations, Map<Integer, Kernel> kernels) {
    this.kernels = kernels;
    this.model = model;
    this.equations = equations;
    parameters = new ParameterValues(model, equations);
    types = TypeRanges.of(model.members());
    for (int type = 0; type < model.types().size(); type++) {
      AgentType own = model.types().get(type);
      ranges.merge(
          own.kind(), new Range(types.starts()[type], own.members(), own.standsFor()), Range::and);
    }
    int largest = Math.min(LARGEST_BLOCK, MOST_NUMBERS / equations.variables().size());
    blockSize = Math.min(largest, Math.max(SMALLEST_BLOCK, types.agents() / 64));
  }

  /** The program of a model with the same text and rules, which shares this one's compiled code. */
  public Program with(WrittenModel variant) {
    return new Program(variant, equations, kernels);
  }

  public WrittenModel model() {
    return model;
  }

  public Equations equations() {
    return equations;
  }

  /**
   * A number for each slot, in which a type's parameters are known as they are before any event.
   */
  public double[] parameters(int type) {
    return parameters.forType(type, parameters.common(EventTime.NO_EVENTS), EventTime.NO_EVENTS);
  }

  /** The choices of a type for which it has neither a rule nor a plug-in. */
  public List<Variable> unmade(int position) {
    AgentType type = model.types().get(position);
    return equations.of(type.kind(), Meaning.Choice.class).stream()
        .filter(each -> type.chooser() == null && type.rule(each.name()).isEmpty())
        .toList();
  }

  /** Throws a {@link BadInputException} with all that its parameters make impossible. */
  public void checkValues() {
    Mistakes mistakes = new Mistakes();
    new ValueChecks(this, mistakes).addAll();
    mistakes.refuseAny();
  }

  /** Its simulation, whose agents start as a file says if there is one. */
  public Plan plan(BlockLayout.@Nullable Start start) {
    BlockLayout layout = BlockLayout.whole(model.members(), blockSize, start);
    Schedule schedule = new Schedule.OfSimulation(model.seed());
    return new Plan(
        model, schema(), layout, new ModelMarket(this), schedule, model.options().balanced());
  }

  public Agents.Factory agents(Plugins plugins) {
    ThreadLocal<Workspace> spaces = ThreadLocal.withInitial(() -> new Workspace(this, plugins));
    Map<Integer, TypeLayout> layouts = new ConcurrentHashMap<>();
    return (block, states) ->
        new ModelAgents(
            this,
            layouts.computeIfAbsent(block.type(), type -> new TypeLayout(this, type)),
            block,
            states,
            spaces::get);
  }

  Range range(String kind) {
    return requireNonNull(ranges.get(kind));
  }

  Variable variable(int slot) {
    return equations.variable(slot);
  }

  /** The compiled term of a variable. */
  Kernel kernel(int slot, Term term) {
    return kernels.computeIfAbsent(
        slot, unused -> new Kernel(term, read -> variable(read).isCommon()));
  }

  Schema schema() {
    Map<List<Object>, Shock> shared = new HashMap<>();
    List<Schema.AgentType> all = new ArrayList<>();
    for (AgentType type : model.types()) {
      TypeLayout layout = new TypeLayout(this, all.size());
      boolean looks = model.links() != null && all.size() < model.linkedTypes();
      all.add(
          new Schema.AgentType(
              type.name(), layout.kind(shared), type.members(), looks, layout.workingBytes()));
    }
    List<Variable> reported =
        new ArrayList<>(equations.of(Variable.MARKET, Variable.Role.REPORTED));
    reported.sort(Comparator.comparing(each -> each.name().contains(".")));
    reported.addAll(equations.of(Variable.MARKET, Variable.Role.MEAN));
    List<Shock> shocks =
        all.stream().flatMap(type -> type.kind().shocks().stream()).distinct().toList();
    return new Schema(
        all,
        shocks,
        reported.stream().map(Variable::name).toList(),
        List.of(),
        statistics(),
        network());
  }

  /** Each variable's distribution and, if any kind has several types, its mean by type. */
  private List<Statistic> statistics() {
    boolean typed = model.types().size() > equations.kinds().size();
    List<Statistic> statistics = new ArrayList<>();
    for (AgentKind kind : equations.kinds()) {
      for (Variable variable : equations.of(kind.name(), Variable.Role.REPORTED)) {
        String name = kind.name() + "." + variable.name();
        statistics.add(
            new Statistic(
                name,
                kind.name(),
                variable.name(),
                Statistic.Measure.SPREAD,
                Statistic.Grouping.EVERYONE,
                name,
                ""));
        if (typed) {
          statistics.add(
              new Statistic(
                  name,
                  kind.name(),
                  variable.name(),
                  Statistic.Measure.MEAN,
                  Statistic.Grouping.TYPE,
                  name,
                  ""));
        }
      }
    }
    return statistics;
  }

  /** The slots of the states that are seen along links, in the order of an agent's row. */
  int[] seen() {
    return equations.variables().stream()
        .flatMapToInt(
            each ->
                each.meaning() instanceof Meaning.Nearby nearby
                    ? nearby.body().sees()
                    : IntStream.empty())
        .distinct()
        .sorted()
        .toArray();
  }

  private @Nullable SocialNetwork network() {
    Links links = model.links();
    List<String> states = IntStream.of(seen()).mapToObj(slot -> variable(slot).name()).toList();
    return links == null
        ? null
        : new SocialNetwork(
            links, states, states.stream().mapToInt(each -> 1).toArray(), model.linkedTypes());
  }
}
