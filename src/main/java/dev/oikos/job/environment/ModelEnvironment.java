package dev.oikos.job.environment;

import static java.util.Objects.requireNonNull;

import dev.oikos.behaviour.Chooser;
import dev.oikos.error.BadInputException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.python.FromPython;
import dev.oikos.input.python.Interpreter;
import dev.oikos.input.python.Pipe;
import dev.oikos.input.python.ToPython;
import dev.oikos.language.equations.Equations;
import dev.oikos.language.equations.Meaning;
import dev.oikos.language.equations.Term;
import dev.oikos.language.equations.Variable;
import dev.oikos.language.experiment.ModelExperiment;
import dev.oikos.language.simulation.AgentType;
import dev.oikos.language.simulation.ArrayChooser;
import dev.oikos.language.simulation.ChoosingAgents;
import dev.oikos.language.simulation.ModelAgents;
import dev.oikos.language.simulation.Options;
import dev.oikos.language.simulation.Program;
import dev.oikos.language.syntax.Domain;
import dev.oikos.model.Agents;
import dev.oikos.model.Plugins;
import dev.oikos.model.Rows;
import dev.oikos.model.Tally;
import dev.oikos.model.links.TypeRanges;
import dev.oikos.runtime.simulation.LocalRun;
import dev.oikos.runtime.simulation.MarketClearing;
import dev.oikos.runtime.simulation.Plan;
import dev.oikos.runtime.simulation.Question;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A written model, in which the caller makes the choices of some types and gets their rewards. It
 * runs on the calling thread, and writes nothing.
 *
 * <p>The caller acts once in a period, and prices may depend on what it does. So it sees the prices
 * that would clear the markets if it acted as it did last, and they clear again once it has acted.
 */
public final class ModelEnvironment {
  private final ModelExperiment experiment;
  private final Program program;
  private final List<Integer> acted;
  private final List<Variable> choices;
  private final List<Variable> observations;
  private final int agents;
  private final Plugins plugins;

  /** Each of the caller's latest actions, for all its agents in turn. */
  private double[] actions = new double[0];

  /**
   * Checks what the caller asks for.
   *
   * @param types those that it acts for; empty for those with a choice that nobody makes
   * @param observed names of variables; empty for those that the kind's equations start from
   */
  public ModelEnvironment(
      ModelExperiment experiment, Catalogue catalogue, List<String> types, List<String> observed) {
    this.experiment = experiment;
    acted = acted(experiment.program(), types);
    List<AgentType> all = new ArrayList<>(experiment.program().model().types());
    acted.forEach(type -> all.set(type, all.get(type).forCaller()));
    program = experiment.program().model().withTypes(all).program();
    ModelExperiment.refuseLearners(program);
    String kind = all.get(acted.get(0)).kind();
    if (program.equations().kind(kind).aim() == null
        || acted.stream().anyMatch(type -> !all.get(type).kind().equals(kind))) {
      throw new BadInputException(
          "The types of an environment must be of one kind, which has a line: maximise REWARD discounted by FACTOR. Name such types.");
    }
    choices = program.equations().of(kind, Meaning.Choice.class);
    observations =
        observed.isEmpty()
            ? usual(kind)
            : observed.stream().map(name -> visible(kind, name)).toList();
    agents = acted.stream().mapToInt(type -> all.get(type).members()).sum();
    plugins = catalogue.with(Chooser.class, Caller::new, "");
  }

  private static List<Integer> acted(Program program, List<String> asked) {
    List<AgentType> types = program.model().types();
    List<String> names = types.stream().map(AgentType::name).toList();
    for (String type : asked) {
      if (!names.contains(type)) {
        throw new BadInputException(
            "types has %s, which the scenario does not.%s Its types are: %s."
                .formatted(
                    TextFormat.quote(type),
                    TextFormat.suggestion(type, names),
                    TextFormat.list(names)));
      }
    }
    List<Integer> acted =
        IntStream.range(0, types.size())
            .filter(
                type ->
                    asked.isEmpty()
                        ? !program.unmade(type).isEmpty()
                        : asked.contains(names.get(type)))
            .boxed()
            .toList();
    if (acted.isEmpty()) {
      throw new BadInputException(
          "No choice is left open, so name the types to act for. They are: "
              + TextFormat.list(names)
              + ".");
    }
    return acted;
  }

  /**
   * Its own states, shocks and neighbours' figures, the market's states and shocks, and what its
   * equations use of the market.
   */
  private List<Variable> usual(String kind) {
    Equations equations = program.equations();
    Set<Integer> used =
        equations.variables().stream()
            .filter(each -> each.kind().equals(kind) && !each.is(Meaning.Choice.class))
            .flatMap(each -> IntStream.of(equations.needs().reads(each.slot())).boxed())
            .collect(Collectors.toSet());
    return equations.visible(kind).values().stream()
        .filter(each -> !each.is(Meaning.Parameter.class))
        .filter(
            each ->
                each.isOfMarket() && used.contains(each.slot())
                    || !(each.is(Meaning.Formula.class) || each.is(Meaning.Price.class)))
        .sorted(Comparator.comparing(Variable::isOfMarket))
        .toList();
  }

  private Variable visible(String kind, String name) {
    Map<String, Variable> visible = program.equations().visible(kind);
    Variable variable = visible.get(name);
    if (variable == null) {
      throw new BadInputException(
          "observations has %s, which a %s does not know before it chooses.%s It knows: %s."
              .formatted(
                  TextFormat.quote(name),
                  kind,
                  TextFormat.suggestion(name, visible.keySet()),
                  TextFormat.list(visible.keySet())));
    }
    return variable;
  }

  /** Gives each block its part of the caller's actions. */
  private final class Caller implements ArrayChooser {
    @Override
    public String name() {
      return AgentType.CALLER;
    }

    @Override
    public List<double[]> chooseFor(ChoosingAgents block) {
      int[] members = program.model().members();
      TypeRanges types = TypeRanges.of(members);
      int own = types.typeOf(block.first());
      int row =
          block.first()
              - types.starts()[own]
              + acted.stream().filter(type -> type < own).mapToInt(type -> members[type]).sum();
      return IntStream.range(0, choices.size())
          .mapToObj(
              choice ->
                  Arrays.copyOfRange(
                      actions, choice * agents + row, choice * agents + row + block.count()))
          .toList();
    }
  }

  /** The least and the most of an action. */
  private double[] limits(Variable choice) {
    Domain<Term> domain = ((Meaning.Choice) choice.meaning()).domain();
    Options options =
        domain.isDiscrete() ? Options.of(domain, program.parameters(acted.get(0))) : null;
    return options == null ? new double[] {0, 1} : new double[] {options.least(), options.most()};
  }

  /** Does what a Python process asks, until that hangs up. */
  public void serve(Interpreter python) {
    List<AgentType> types = acted.stream().map(program.model().types()::get).toList();
    double[] least = choices.stream().mapToDouble(choice -> limits(choice)[0]).toArray();
    double[] most = choices.stream().mapToDouble(choice -> limits(choice)[1]).toArray();
    ToPython ready =
        new ToPython.Ready(
            types.stream().map(AgentType::name).toList(),
            types.stream().map(AgentType::members).toList(),
            observations.stream().map(Variable::name).toList(),
            choices.stream().map(Variable::name).toList(),
            least,
            most,
            program.model().seed(),
            false);
    Episode episode = null;
    Optional<Pipe.Message<FromPython>> request = python.await(Pipe.Message.of(ready));
    while (request.isPresent()) {
      if (request.get().body() instanceof FromPython.Reset reset) {
        actions = new double[choices.size() * agents];
        Arrays.setAll(actions, at -> (least[at / agents] + most[at / agents]) / 2);
        episode = new Episode(reset.seed());
        request = python.await(episode.reach(new double[0], Map.of()));
      } else {
        actions = request.get().numbers().get(0);
        Arrays.setAll(
            actions, at -> Portable.clamp(actions[at], least[at / agents], most[at / agents]));
        request = python.await(requireNonNull(episode).act());
      }
    }
  }

  /** The economy from one reset on. It rests where the caller's agents must choose. */
  private final class Episode {
    private final List<ModelAgents> blocks = new ArrayList<>();
    private final Plan plan;
    private final LocalRun run;

    Episode(long seed) {
      Program seeded = program.with(program.model().withSeeds(seed, seed));
      Agents.Factory factory = seeded.agents(plugins);
      plan = experiment.plan(seeded);
      run =
          new LocalRun(
              plan,
              (block, states) -> {
                Agents made = factory.create(block, states);
                if (acted.contains(block.type())) {
                  blocks.add((ModelAgents) made);
                }
                return made;
              },
              null);
    }

    Pipe.Message<ToPython> act() {
      MarketClearing.Closed closed = run.step(0);
      Rows rewards =
          closed.tallies().find(ModelAgents.REWARD, 0, Tally.Sample.class).orElseThrow().rows();
      return reach(
          rewards.get(ModelAgents.REWARD), new TreeMap<>(closed.reported(plan.market(), 0)));
    }

    Pipe.Message<ToPython> reach(double[] rewards, Map<String, Double> market) {
      Question.Act next = run.open(0).question();
      List<List<double[]>> seen =
          blocks.stream()
              .map(block -> block.observe(next.period(), next.prices().get(0), observations))
              .toList();
      List<double[]> numbers = new ArrayList<>();
      IntStream.range(0, observations.size())
          .forEach(column -> seen.forEach(block -> numbers.add(block.get(column))));
      numbers.add(rewards);
      List<ToPython.Sent> columns =
          observations.stream().map(each -> ToPython.Sent.numbers(each.name(), agents)).toList();
      return new Pipe.Message<>(
          new ToPython.Reached(next.period(), columns, List.of(), "", market), numbers);
    }
  }
}
