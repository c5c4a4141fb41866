package dev.oikos.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.language.compiler.Kernel;
import dev.oikos.language.equations.Arithmetic;
import dev.oikos.language.equations.Deciders;
import dev.oikos.language.equations.Equations;
import dev.oikos.language.equations.Meaning;
import dev.oikos.language.equations.Term;
import dev.oikos.language.syntax.ModelText;
import dev.oikos.language.syntax.Source;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Compiled expressions against a plain evaluator, which shares neither parser nor terms with them.
 */
class ExpressionTest {
  private static final double[] SPECIAL = {
    0, -0.0, 1, -1, 2, 0.5, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY
  };
  private static final int ROWS = 60;
  private static final int ATOM = 8;

  /**
   * An expression's text, and its value at x and y.
   *
   * @param bond how tightly its outermost operator binds
   */
  private record Written(String text, int bond, DoubleBinaryOperator value) {
    /** Has brackets only where they are needed, so that the grammar's order is tested too. */
    String within(int least) {
      return bond >= least ? text : "(" + text + ")";
    }

    Written map(String form, int own, int least, DoubleUnaryOperator of) {
      return new Written(
          form.formatted(within(least)),
          own,
          (x, y) -> of.applyAsDouble(value.applyAsDouble(x, y)));
    }

    Written join(String sign, int own, Written right, DoubleBinaryOperator of) {
      boolean power = own == 7;
      return new Written(
          within(power || own == 3 ? own + 1 : own)
              + " "
              + sign
              + " "
              + right.within(power ? 6 : own + 1),
          own,
          (x, y) -> of.applyAsDouble(value.applyAsDouble(x, y), right.value.applyAsDouble(x, y)));
    }

    Written call(String function, Written second, DoubleBinaryOperator of) {
      return new Written(
          function + "(" + text + ", " + second.text + ")", ATOM, join("", 0, second, of).value);
    }
  }

  private static double pick(double test, double yes, double no) {
    return Double.isNaN(test) ? Double.NaN : test != 0 ? yes : no;
  }

  private static DoubleBinaryOperator comparing(BiPredicate<Double, Double> holds) {
    return (a, b) -> Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : holds.test(a, b) ? 1 : 0;
  }

  private static Written leaf(Random random) {
    double number = random.nextInt(9) / 2.0;
    return switch (random.nextInt(5)) {
      case 0 -> new Written(String.valueOf(number), ATOM, (x, y) -> number);
      case 1 -> new Written("p", ATOM, (x, y) -> 1.5);
      case 2 -> new Written("y", ATOM, (x, y) -> y);
      default -> new Written("x", ATOM, (x, y) -> x);
    };
  }

  private static Written random(Random random, int depth) {
    if (depth == 0) {
      return leaf(random);
    }
    Written a = random(random, random.nextInt(depth));
    Written b = random(random, depth - 1);
    Written c = leaf(random);
    List<Written> all =
        List.of(
            a.join("or", 0, b, (u, v) -> pick(u, 1, pick(v, 1, 0))),
            a.join("and", 1, b, (u, v) -> pick(u, pick(v, 1, 0), 0)),
            b.map("not %s", 2, 2, u -> pick(u, 0, 1)),
            a.join("<", 3, b, comparing((u, v) -> u < v)),
            b.join("<=", 3, a, comparing((u, v) -> u <= v)),
            a.join(">", 3, b, comparing((u, v) -> u > v)),
            b.join(">=", 3, a, comparing((u, v) -> u >= v)),
            a.join("==", 3, b, comparing((u, v) -> u <= v && u >= v)),
            a.join("!=", 3, b, comparing((u, v) -> u < v || u > v)),
            a.join("+", 4, b, (u, v) -> u + v),
            b.join("-", 4, a, (u, v) -> u - v),
            a.join("*", 5, b, (u, v) -> u * v),
            b.join("/", 5, a, (u, v) -> u / v),
            b.map("-%s", 6, 6, u -> -u),
            a.join("^", 7, b, Arithmetic::power),
            b.join("**", 7, a, Arithmetic::power),
            a.call("min", b, Math::min),
            a.call("max", b, Math::max),
            b.map("abs(%s)", ATOM, 0, Math::abs),
            b.map("sqrt(%s)", ATOM, 0, Math::sqrt),
            b.map("floor(%s)", ATOM, 0, Math::floor),
            b.map("exp(%s)", ATOM, 0, Portable::exp),
            b.map("log(%s)", ATOM, 0, Portable::log),
            new Written(
                "if(%s, %s, %s)".formatted(a.text, b.text, c.text),
                ATOM,
                (x, y) ->
                    pick(
                        a.value.applyAsDouble(x, y),
                        b.value.applyAsDouble(x, y),
                        c.value.applyAsDouble(x, y))));
    return all.get(random.nextInt(all.size()));
  }

  private static double[] column(Random random) {
    return DoubleStream.generate(
            () ->
                random.nextInt(3) == 0
                    ? SPECIAL[random.nextInt(SPECIAL.length)]
                    : 3 * random.nextGaussian())
        .limit(ROWS)
        .toArray();
  }

  private static double[] compiled(String expression, double[] xs, double[] ys) {
    String model =
        "parameters\np = 1.5\nagents one 1\nstate x = 0\nstate y = 0\nx' = x\ny' = y\nf = "
            + expression;
    Equations equations =
        new Equations(
            ModelText.of(new Source("random.model", model)),
            new Deciders(List.of(), Set.of(), Set.of()));
    Term term = ((Meaning.Formula) equations.visible("one").get("f").meaning()).value();
    double[] parameters = new double[equations.variables().size()];
    Arrays.fill(parameters, 1.5);
    double[] values = new double[xs.length];
    new Kernel(term, slot -> equations.variable(slot).isCommon())
        .run(
            read -> equations.variable(((Term.Read) read).slot()).name().equals("x") ? xs : ys,
            parameters,
            values,
            values.length);
    return values;
  }

  @Property(seed = "36", tries = 400)
  void compiledCodeEqualsAPlainEvaluator(@ForAll long seed) {
    Random random = new Random(seed);
    Written expression = random(random, 1 + random.nextInt(6));
    double[] xs = column(random);
    double[] ys = column(random);
    double[] plain = new double[ROWS];
    Arrays.setAll(plain, row -> expression.value.applyAsDouble(xs[row], ys[row]));
    assertThat(compiled(expression.text, xs, ys)).as(expression.text).isEqualTo(plain);
  }

  @Property(seed = "37", tries = 300)
  void aPowerIsThatOfTheStandardLibrary(@ForAll long seed) {
    Random random = new Random(seed);
    double base = random.nextInt(8) == 0 ? 0 : 4 * random.nextGaussian();
    double exponent =
        random.nextBoolean() ? random.nextInt(-12, 13) / 2.0 : 3 * random.nextGaussian();
    double right = StrictMath.pow(base, exponent);
    assertThat(Arithmetic.power(base, exponent))
        .isCloseTo(right, within(Double.isFinite(right) ? 1e-13 * Math.abs(right) : 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-x^2; -9",
        "2^x^2; 512",
        "2^-x; 0.125",
        "12 / x / 2; 2",
        "x - 2 - 1; 0",
        "not x < 2 and x; 1",
        "if(y > 0, log(y), x); 3",
        "y > 0 and log(y) < 1; 0",
        "max(x, 1, 7); 7",
        "1_000 * 1e-3; 1"
      })
  void operatorsBindAsOnPaper(String expression, double atThreeAndMinusOne) {
    assertThat(compiled(expression, new double[] {3}, new double[] {-1}))
        .containsExactly(atThreeAndMinusOne);
  }
}
