package dev.oikos.economy;

import dev.oikos.behaviour.Rates;
import dev.oikos.error.RunFailedException;
import dev.oikos.io.TextFormat;
import dev.oikos.numeric.Portable;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;

/**
 * One period of the model, from top to bottom. The market sets prices; households have their turn,
 * on whichever node they live; and then they move on into the next period.
 */
public final class Period {
  private Period() {}

  /** Looks at a batch, which begins at a row of its cohort, once it has consumed. */
  public interface Witness {
    void see(Batch batch, int firstRow);
  }

  /**
   * How one economy passes into the next period.
   *
   * @param technology the state of technology before the move, and nextTechnology after it
   * @param stream the key from which the move's draws descend
   * @param eventTime which says what events are in force after the move
   * @param progressivity that of the labour tax after the move
   */
  public record Move(
      double technology,
      double nextTechnology,
      long stream,
      EventTime eventTime,
      double progressivity) {}

  /**
   * 1. The firm produces and pays its factors, a tax on wages pays the unemployed's benefit, and
   * the government balances its budget.
   */
  public static Prices setPrices(Economy economy, double technology, Supply supply, Rates rates) {
    double capital = supply.effectiveCapital();
    double labour = supply.effectiveLabour();
    Production.Made made = economy.firm().produce(technology, capital, labour);
    double benefit = economy.labour().benefit();
    double tax = labour > 0 ? benefit * supply.idle() / labour : 0;
    if (tax > 1) {
      benefit = labour / supply.idle();
      tax = 1;
    }
    double wage = made.wage();
    double netWage = (1 - tax) * wage;
    double p = rates.progressivity();
    double wages = wage * labour;
    double base =
        p == 0
            ? wages
            : Budget.taxed(netWage, p) * supply.taxedLabour()
                + Budget.taxed(benefit * wage, p) * supply.taxedIdle();
    double returns =
        made.rentalRate() * capital - economy.budget().depreciation() * supply.capital();
    Accounts accounts = economy.government().balance(rates, made.output(), wages, base, returns);
    return new Prices(
        technology,
        capital,
        labour,
        made.output(),
        made.rentalRate(),
        wage,
        netWage,
        benefit * wage,
        made.profit(),
        accounts);
  }

  /** The households' turn, a batch at a time: phases 2 to 5. */
  public static void householdsAct(
      Cohort cohort, long period, List<MarketView> markets, Decider decider, Witness witness) {
    Batch batch = decider.batch();
    for (int first = 0; first < cohort.rows(); first += Batch.ROWS) {
      cohort.load(batch, first, period, markets);
      earnAndSpend(batch, decider);
      witness.see(batch, first);
      keep(batch);
      cohort.store(batch, first);
    }
  }

  /** Phases 2 to 4, which also tell what a household would do in a state that never comes. */
  public static void earnAndSpend(Batch batch, Decider decider) {
    for (int segment = 0; segment < batch.segments(); segment++) {
      receiveIncome(batch, segment);
    }
    decide(decider);
    consume(batch);
  }

  /**
   * 2. Each household is paid for its labour and its capital, is taxed and gets the transfer, which
   * makes its wealth.
   */
  public static void receiveIncome(Batch batch, int segment) {
    Budget budget = batch.budget();
    Prices prices = batch.market(segment).prices();
    for (int row = batch.start(segment), end = batch.end(segment); row < end; row++) {
      batch.wealth[row] =
          budget.wealth(
              prices,
              batch.capital[row],
              batch.labour[row],
              batch.capitalProductivity[row],
              batch.productivity(row));
    }
  }

  /** Ends the run if a lump-sum tax, or the firm's loss, is more than a household can pay. */
  public static void checkLumpSum(Batch batch, int segment) {
    Prices prices = batch.market(segment).prices();
    double least = batch.budget().leastCapital();
    for (int row = batch.start(segment); prices.lumpSum() < 0 && row < batch.end(segment); row++) {
      if (batch.wealth[row] < least && batch.wealth[row] - prices.lumpSum() >= least) {
        boolean tax = prices.accounts().transfer() < prices.profit();
        throw new RunFailedException(
            String.format(
                Locale.ROOT,
                "In period %d: %s of %s is more than household %d of type %s can pay. %s",
                batch.period(),
                tax
                    ? "The budget cannot balance: its lump-sum tax"
                    : "Each one's part of the firm's loss",
                TextFormat.brief(-prices.lumpSum()),
                batch.household(segment, row),
                TextFormat.quote(batch.type()),
                tax
                    ? "Lower government.spending, raise a tax, or set government.balance = labour-tax."
                    : "Give economy.firm returns to scale that do not increase."));
      }
    }
  }

  /**
   * 3. Its behaviour picks the share of its resources to consume and, if it may, next period's
   * labour.
   */
  private static void decide(Decider decider) {
    decider.decide();
  }

  /** 4. It consumes. */
  private static void consume(Batch batch) {
    Budget budget = batch.budget();
    for (int row = 0, end = batch.rows(); row < end; row++) {
      batch.consumption[row] = budget.consumption(batch.fraction[row], batch.wealth[row]);
    }
  }

  /** 5. It keeps the rest as capital, with the hours that it chose and what it remembers. */
  public static void keep(Batch batch) {
    Budget budget = batch.budget();
    int rows = batch.rows();
    for (int row = 0; row < rows; row++) {
      batch.capital[row] = budget.saving(batch.wealth[row], batch.consumption[row]);
    }
    if (batch.economy().labourIsChosen()) {
      System.arraycopy(batch.nextLabour, 0, batch.labour, 0, rows);
    }
  }

  /** 6. Technology moves, and each household draws its own shocks, such as its job. */
  public static void drawShocks(Cohort cohort, int economy, Move move) {
    for (IndividualProcess process : cohort.processes()) {
      drawNext(cohort, economy, process, move);
    }
  }

  /** Phase 6 for one process. */
  public static void drawNext(Cohort cohort, int economy, IndividualProcess process, Move move) {
    draw(cohort, economy, process, process.transition(move.technology, move.nextTechnology), move);
  }

  /** Phase 6 for a household that starts out, and so has no past to draw from. */
  public static void drawStart(Cohort cohort, int economy, IndividualProcess process, Move move) {
    double[] chances = process.start(move.nextTechnology);
    draw(cohort, economy, process, Transition.afresh(process.values(), chances), move);
  }

  private static void draw(
      Cohort cohort, int economy, IndividualProcess process, Transition transition, Move move) {
    transition.draw(
        cohort.state().get(process.column()),
        economy * cohort.members(),
        cohort.members(),
        process.key(move.stream),
        cohort.firstHousehold());
  }

  /** 7. An event may scale its capital, or its debt as far as the limit. */
  public static void strikeCapital(Cohort cohort, int economy, Move move) {
    double factor = cohort.capitalStrike(move.eventTime);
    double least = cohort.economy().budget().leastCapital();
    double[] capital = cohort.state().get(Column.CAPITAL);
    int from = economy * cohort.members();
    for (int row = from; factor != 1 && row < from + cohort.members(); row++) {
      capital[row] = Math.max(capital[row] * factor, Math.min(capital[row], least));
    }
  }

  /** 8. It brings κ k and λ e ℓ to the next period's market. */
  public static Supply supplyFactors(Cohort cohort, int economy, Move move) {
    int from = economy * cohort.members();
    double p = move.progressivity;
    Supply own =
        cohort.alike() && p == 0 ? supplyOfAlike(cohort, from) : supplyOfVaried(cohort, from, p);
    double kappa = cohort.factor(Column.CAPITAL_PRODUCTIVITY, move.eventTime);
    double lambda = cohort.factor(Column.LABOUR_PRODUCTIVITY, move.eventTime);
    return new Supply(
        kappa * own.effectiveCapital(),
        lambda * own.effectiveLabour(),
        own.capital(),
        lambda * own.idle(),
        own.unemployed(),
        Budget.taxed(lambda, p) * own.taxedLabour(),
        Budget.taxed(lambda, p) * own.taxedIdle());
  }

  private static Supply supplyOfVaried(Cohort cohort, int from, double p) {
    double[] capitals = cohort.state().get(Column.CAPITAL);
    double[] hours = cohort.state().get(Column.LABOUR);
    IntToDoubleFunction kappas = cohort.trait(Column.CAPITAL_PRODUCTIVITY);
    IntToDoubleFunction lambdas = cohort.trait(Column.LABOUR_PRODUCTIVITY);
    IntToDoubleFunction shocks = cohort.trait(Column.PRODUCTIVITY_SHOCK);
    boolean chosen = cohort.economy().labourIsChosen();
    double effectiveCapital = 0, effectiveLabour = 0, capital = 0, idle = 0, unemployed = 0;
    double taxedLabour = 0, taxedIdle = 0;
    for (int row = from; row < from + cohort.members(); row++) {
      double weight = cohort.weight(row);
      double lambda = weight * lambdas.applyAsDouble(row) * shocks.applyAsDouble(row);
      capital += weight * capitals[row];
      effectiveCapital += weight * capitals[row] * kappas.applyAsDouble(row);
      effectiveLabour += lambda * hours[row];
      boolean jobless = hours[row] == 0 && !chosen;
      if (jobless) {
        unemployed += weight;
        idle += lambda;
      }
      if (p != 0) {
        double own = lambdas.applyAsDouble(row) * shocks.applyAsDouble(row);
        double taxed = weight * Budget.taxed(jobless ? own : own * hours[row], p);
        taxedLabour += jobless ? 0 : taxed;
        taxedIdle += jobless ? taxed : 0;
      }
    }
    return new Supply(
        effectiveCapital, effectiveLabour, capital, idle, unemployed, taxedLabour, taxedIdle);
  }

  /** The same under a flat tax, with the productivities taken out of the sums. */
  private static Supply supplyOfAlike(Cohort cohort, int from) {
    int to = from + cohort.members();
    double capital = Portable.sum(cohort.state().get(Column.CAPITAL), from, to);
    double labour = Portable.sum(cohort.state().get(Column.LABOUR), from, to);
    double unemployed = 0;
    if (cohort.economy().labour() instanceof Labour.Given given) {
      double employed = Math.rint(labour / given.hours());
      unemployed = cohort.members() - employed;
      labour = employed * given.hours();
    }
    double kappa = cohort.type().capitalProductivity();
    double lambda = cohort.type().labourProductivity();
    return new Supply(
        kappa * capital, lambda * labour, capital, lambda * unemployed, unemployed, 0, 0);
  }
}
