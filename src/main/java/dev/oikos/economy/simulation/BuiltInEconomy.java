package dev.oikos.economy.simulation;

import dev.oikos.economy.Column;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.Life;
import dev.oikos.economy.Model;
import dev.oikos.economy.NeighbourSpec;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.households.BlockMembers;
import dev.oikos.economy.households.Households;
import dev.oikos.economy.learning.HouseholdPolicy;
import dev.oikos.economy.observers.HouseholdStatistics;
import dev.oikos.economy.period.EconomySchedule;
import dev.oikos.economy.period.Move;
import dev.oikos.economy.period.Restart;
import dev.oikos.economy.period.Stage;
import dev.oikos.economy.period.Workspace;
import dev.oikos.model.AgentModel;
import dev.oikos.model.Agents;
import dev.oikos.model.Event;
import dev.oikos.model.Kind;
import dev.oikos.model.Market;
import dev.oikos.model.Plugins;
import dev.oikos.model.Schema;
import dev.oikos.model.Shock;
import dev.oikos.model.TransitionMatrix;
import dev.oikos.model.Values;
import dev.oikos.util.numeric.Draws;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The built-in economy as the runtime knows it, in one phase of a run or in a probe. */
public record BuiltInEconomy(Stage stage) implements AgentModel {
  @Override
  public long seed() {
    return stage.model().seed();
  }

  @Override
  public List<Event> events() {
    return stage.model().events();
  }

  @Override
  public int economies() {
    return stage.economies();
  }

  @Override
  public Market market() {
    Model model = stage.model();
    return new EconomyMarket(
        stage, new EconomySchedule.History(model, Draws.Purpose.SIMULATION), new Regimes(model));
  }

  @Override
  public Agents.Factory agents(Plugins plugins) {
    ThreadLocal<Workspace> spaces =
        ThreadLocal.withInitial(() -> new Workspace(stage.model(), stage.engine(), plugins));
    return new HouseholdAgents.OnNode(stage, spaces::get);
  }

  @Override
  public Schema schema() {
    Model model = stage.model();
    List<IndividualProcess> processes = new ArrayList<>();
    List<Shock> shocks = new ArrayList<>();
    List<List<Shock>> ofRiskGroups = new ArrayList<>();
    for (List<IndividualProcess> group : model.risks()) {
      ofRiskGroups.add(
          new ArrayList<>(group.stream().map(each -> shared(each, processes, shocks)).toList()));
    }
    for (int group = 0; group < model.lives().size(); group++) {
      shocks.add(fate(model.lives().get(group)));
      ofRiskGroups.get(group).add(shocks.get(shocks.size() - 1));
    }
    // There may be thousands of types, and few of them differ in what the runtime knows.
    Map<List<Object>, Kind> kinds = new HashMap<>();
    List<Schema.AgentType> types = new ArrayList<>();
    Stage.Recording recording = stage.recording();
    int workingBytes = recording == null ? 0 : Float.BYTES * recording.layout().width();
    for (TypeSpec type : model.types()) {
      int position = types.size();
      boolean drawsJob = type.initialLabour() == TypeSpec.DRAWN;
      boolean sampled = stage.quadrature(position) == null;
      Kind kind =
          kinds.computeIfAbsent(
              List.of(type.riskGroup(), type.behaviour(), drawsJob, sampled),
              key -> kind(position, ofRiskGroups.get(type.riskGroup())));
      boolean looks = !model.behaviour(position).sees().isEmpty();
      types.add(new Schema.AgentType(type.name(), kind, type.members(), looks, workingBytes));
    }
    NeighbourSpec neighbours = model.neighbours();
    return new Schema(
        types,
        shocks,
        // Its own tables work out the market's variables, so it names none here.
        List.of(),
        EconomyMarket.sums(model),
        HouseholdStatistics.of(model),
        neighbours == null ? null : neighbours.network());
  }

  /**
   * The shock of a process, which is added to the lists unless an earlier risk group has the same.
   */
  private static Shock shared(
      IndividualProcess process, List<IndividualProcess> processes, List<Shock> shocks) {
    for (int i = 0; i < processes.size(); i++) {
      if (processes.get(i).sameAs(process)) {
        return shocks.get(i);
      }
    }
    processes.add(process);
    Function<Values, double[]> first = move -> process.start(((Move) move).nextTechnology());
    Function<Values, TransitionMatrix> next =
        move -> process.transition(((Move) move).technology(), ((Move) move).nextTechnology());
    shocks.add(new Shock(process.column().key(), process.values(), process.salt(), first, next));
    return shocks.get(shocks.size() - 1);
  }

  /** The draw of who dies or leaves, whose chances go by age. */
  private static Shock fate(Life life) {
    double[] ages =
        IntStream.rangeClosed(life.firstAge(), life.lastAge()).asDoubleStream().toArray();
    TransitionMatrix fates = life.fates();
    return new Shock(
        Column.AGE.key(), ages, Draws.Purpose.FATE.ordinal(), move -> life.shares(), move -> fates);
  }

  private Kind kind(int type, List<Shock> shocks) {
    Model model = stage.model();
    Set<Column> carried = BlockMembers.carried(model, type);
    if (stage.quadrature(type) != null) {
      carried.add(Column.WEIGHT);
    }
    // Ages are dealt, and not drawn.
    Set<String> given = new HashSet<>(Set.of(Column.AGE.key()));
    model.processes(type).stream()
        .filter(process -> Restart.given(model.types().get(type), process))
        .forEach(process -> given.add(process.column().key()));
    int memory = model.behaviour(type).memory();
    return new Kind(
        HouseholdStatistics.KIND,
        Households.variables(carried, memory),
        shocks,
        HouseholdPolicy.choices(model.economy().budget(), model.economy().actions()),
        given,
        Households.variables(Column.ALL, memory));
  }
}
