package dev.oikos.simulation;

import dev.oikos.economy.Economy;
import dev.oikos.economy.Event;
import dev.oikos.economy.Labour;
import dev.oikos.learning.Transitions;
import dev.oikos.numeric.Draws;
import dev.oikos.numeric.Portable;
import dev.oikos.numeric.Sums;
import dev.oikos.rules.Batch;
import dev.oikos.rules.Decider;
import dev.oikos.rules.Learned;
import dev.oikos.rules.Quote;
import dev.oikos.rules.Replica;
import dev.oikos.scenario.TypeSpec;
import dev.oikos.simulation.Tally.Item;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The households of one {@link BlockSpec}, and their part of each period. */
public final class Block {
  private final Stage stage;
  private final BlockSpec spec;
  private final TypeSpec type;
  private final BlockState state;
  private final Endowments endowments;
  private final int memory;
  private final int rows;

  /** Starts from a saved state, which it then owns, or else empty, to be given a {@link #begin}. */
  public Block(Stage stage, BlockSpec spec, @Nullable BlockState saved) {
    this.stage = stage;
    this.spec = spec;
    type = stage.world().types().get(spec.type());
    memory = stage.world().recipe(spec.type()).memory();
    rows = stage.economies() * spec.members();
    endowments = new Endowments(stage, spec);
    Stage.Recording recording = recording();
    state =
        saved != null
            ? saved
            : new BlockState(
                spec.id(),
                new double[rows],
                new double[rows],
                new double[rows * memory],
                new float[recording == null ? 0 : rows * recording.layout().width()],
                new double[3 * stage.economies()]);
  }

  private Stage.@Nullable Recording recording() {
    return stage.world().recipe(spec.type()).learns() ? stage.recording() : null;
  }

  public BlockState save() {
    return state.copy();
  }

  /** Moves into the first period. */
  public Tally begin(List<Conditions.Move> moves) {
    return move(moves, new double[stage.economies() * Item.COUNT], Transitions.NONE, null);
  }

  /** One period: see prices, decide, consume and save, and move into the next. */
  public Tally step(Conditions conditions, @Nullable Replica replica, Workbench bench) {
    Batch batch = bench.batch();
    Decider decider = bench.decider(spec.type(), replica);
    Stage.Recording recording = recording();
    Recorder recorder =
        recording == null ? null : new Recorder(recording, spec, state.pending(), conditions);
    Conditions.Count count = conditions.count();
    CensusTaker census =
        count == null ? null : new CensusTaker(spec, count, conditions.period(), memory, bench);
    double[] totals = new double[stage.economies() * Item.COUNT];
    for (int first = 0; first < rows; first += Batch.ROWS) {
      load(batch, first, conditions);
      decider.decide();
      for (int segment = 0; segment < batch.segments(); segment++) {
        int economy = (first + batch.start(segment)) / spec.members();
        addWelfare(batch, segment, economy, conditions.period());
        if (recorder != null) {
          recorder.add(batch, segment, first, economy, (Learned) decider.behaviour());
        }
        if (census != null) {
          census.add(batch, segment, first, economy);
        }
        totals[Item.CONSUMPTION.of(economy)] += consume(batch, segment, first);
      }
      store(batch, first);
    }
    return move(
        conditions.moves(),
        totals,
        recorder == null ? Transitions.NONE : recorder.finish(),
        census == null ? null : census.finish(state.lasting()));
  }

  private void load(Batch batch, int first, Conditions conditions) {
    int count = Math.min(Batch.ROWS, rows - first);
    batch.begin(type.name(), type.preferences(), conditions.period());
    System.arraycopy(state.capital(), first, batch.capital, 0, count);
    System.arraycopy(state.labour(), first, batch.labour, 0, count);
    System.arraycopy(state.memory(), first * memory, batch.memory, 0, count * memory);
    for (int row = 0; row < count; ) {
      int member = (first + row) % spec.members();
      int length = Math.min(count - row, spec.members() - member);
      Quote quote = conditions.quotes().get((first + row) / spec.members());
      endowments.fill(batch, row, length, first + row, quote.eventPeriod());
      batch.add(quote, spec.firstHousehold() + member, length);
      row += length;
    }
  }

  private void addWelfare(Batch batch, int segment, int economy, long period) {
    if (period >= stage.welfareFrom()) {
      double weight =
          Portable.pow(type.preferences().discount(), (double) (period - stage.welfareFrom()));
      CensusTaker.addUtility(batch, segment, weight, state.lasting(), 3 * economy);
    }
  }

  /** Turns a segment's capital into k′ = a − c, and returns the sum of c. */
  private double consume(Batch batch, int segment, int first) {
    int from = batch.start(segment);
    int to = batch.end(segment);
    double[] consumption = batch.consume(from, to);
    double[] weights = endowments.weights();
    for (int row = from; weights.length > 0 && row < to; row++) {
      consumption[row] *= weights[first + row];
    }
    return Portable.sum(consumption, from, to);
  }

  private void store(Batch batch, int first) {
    System.arraycopy(batch.capital, 0, state.capital(), first, batch.rows());
    System.arraycopy(batch.memory, 0, state.memory(), first * memory, batch.rows() * memory);
    if (stage.world().economy().labourIsChosen()) {
      System.arraycopy(batch.nextLabour, 0, state.labour(), first, batch.rows());
    }
  }

  private Tally move(
      List<Conditions.Move> moves, double[] totals, Transitions learned, @Nullable Census census) {
    for (int economy = 0; economy < moves.size(); economy++) {
      Conditions.Move move = moves.get(economy);
      int from = economy * spec.members();
      Conditions.Restart restart = move.restart();
      if (restart != null) {
        restart(from, restart, move.stream());
      } else {
        drawJobs(from, move.risk(), move.stream());
      }
      // Training holds one period's events for a whole episode, and covers capital by its restarts.
      double factor = endowments.factor(Event.Target.CAPITAL, move.eventPeriod());
      if (factor != 1 && stage.recording() == null) {
        for (int row = from; row < from + spec.members(); row++) {
          state.capital()[row] *= factor;
        }
      }
      endowments.addUp(state, economy, move.eventPeriod(), totals);
    }
    return new Tally(Sums.of(totals, spec.weight()), learned, census);
  }

  private void drawJobs(int from, Labour.JobRisk risk, long stream) {
    if (!(stage.world().economy().labour() instanceof Labour.Employment jobs)) {
      return;
    }
    long key = Draws.bits(stream, Draws.Purpose.EMPLOYMENT.ordinal());
    long stay = (long) (risk.stayUnemployed() * 0x1p53);
    long lose = (long) (risk.loseJob() * 0x1p53);

    long[] bits = new long[Math.min(Draws.BULK, spec.members())];
    double[] outcomes = {jobs.hours(), 0};
    for (int member = 0; member < spec.members(); member += bits.length) {
      int count = Math.min(bits.length, spec.members() - member);
      Draws.bits(key, spec.firstHousehold() + member, bits, count);
      setJobs(state.labour(), from + member, count, bits, stay, lose, outcomes);
    }
  }

  /** With masks in place of branches, which the CPU could not predict. */
  private static void setJobs(
      double[] labour, int from, int count, long[] bits, long stay, long lose, double[] outcomes) {
    for (int i = 0; i < count; i++) {
      long employed = -Double.doubleToRawLongBits(labour[from + i]) >> 63;
      long threshold = stay ^ ((stay ^ lose) & employed);
      labour[from + i] = outcomes[(int) (((bits[i] >>> 11) - threshold) >>> 63)];
    }
  }

  private void restart(int from, Conditions.Restart restart, long stream) {
    long key = Draws.bits(stream, Draws.Purpose.RESTART.ordinal());
    boolean chosen = stage.world().economy().labourIsChosen();
    boolean fresh = restart.origin() != Conditions.Origin.CURRENT;
    for (int member = 0; member < spec.members(); member++) {
      int row = from + member;
      long draw = 2L * (spec.firstHousehold() + member);
      double capital =
          switch (restart.origin()) {
            case INITIAL -> endowments.initialCapital(row);
            case STEADY_STATE -> endowments.steadyCapital(row);
            case CURRENT -> state.capital()[row];
          };
      state.capital()[row] = capital * restart.factor() * around1(restart.spread(), key, draw);
      double labour = fresh ? type.initialLabour() : state.labour()[row];
      if (chosen && restart.labourSpread() > 0) {
        labour = Economy.clip(labour * around1(restart.labourSpread(), key, draw + 1));
      }
      state.labour()[row] = labour;
    }
    if (fresh) {
      Arrays.fill(state.memory(), from * memory, (from + spec.members()) * memory, 0);
    }
    if (!fresh || type.initialLabour() == TypeSpec.DRAWN) {
      drawJobs(from, new Labour.JobRisk(restart.unemployment(), restart.unemployment()), stream);
    }
  }

  private static double around1(double spread, long key, long index) {
    return 1 + spread * (2 * Draws.uniform(key, index) - 1);
  }
}
