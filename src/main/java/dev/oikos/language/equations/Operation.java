package dev.oikos.language.equations;

import dev.oikos.util.numeric.Portable;
import java.util.stream.Stream;

/** An operator or a function of the language, and the static method that works it out. */
public enum Operation {
  ADD("+", 2, Arithmetic.class, "add"),
  SUBTRACT("-", 2, Arithmetic.class, "subtract"),
  MULTIPLY("*", 2, Arithmetic.class, "multiply"),
  DIVIDE("/", 2, Arithmetic.class, "divide"),
  POWER("^", 2, Arithmetic.class, "power"),
  NEGATE("-", 1, Arithmetic.class, "negate"),
  MIN("min", 2, Math.class, "min"),
  MAX("max", 2, Math.class, "max"),
  ABS("abs", 1, Math.class, "abs"),
  SQRT("sqrt", 1, Math.class, "sqrt"),
  EXP("exp", 1, Portable.class, "exp"),
  LOG("log", 1, Portable.class, "log"),
  // Those from here on can jump.
  FLOOR("floor", 1, Math.class, "floor"),
  IF("if", 3, Arithmetic.class, "choose"),
  LESS("<", 2, Arithmetic.class, "less"),
  AT_MOST("<=", 2, Arithmetic.class, "atMost"),
  MORE(">", 2, Arithmetic.class, "more"),
  AT_LEAST(">=", 2, Arithmetic.class, "atLeast"),
  EQUAL("==", 2, Arithmetic.class, "equal"),
  UNEQUAL("!=", 2, Arithmetic.class, "unequal"),
  AND("and", 2, Arithmetic.class, "and"),
  OR("or", 2, Arithmetic.class, "or"),
  NOT("not", 1, Arithmetic.class, "not");

  private final String sign;
  private final int operands;
  private final Class<?> home;
  private final String method;

  Operation(String sign, int operands, Class<?> home, String method) {
    this.sign = sign;
    this.operands = operands;
    this.home = home;
    this.method = method;
  }

  /** Those that are written with a sign or a word. Only the minus has two. */
  static Stream<Operation> written(String sign) {
    return Stream.of(values()).filter(each -> each.sign.equals(sign));
  }

  public int operands() {
    return operands;
  }

  /** The class that has its method. */
  public Class<?> home() {
    return home;
  }

  public String method() {
    return method;
  }

  /** Whether a small change in its first operands can make a large one in its value. */
  boolean jumps() {
    return compareTo(FLOOR) >= 0;
  }

  /** Calls its method. Operands beyond its own are ignored. */
  double apply(double a, double b, double c) {
    return switch (this) {
      case ADD -> Arithmetic.add(a, b);
      case SUBTRACT -> Arithmetic.subtract(a, b);
      case MULTIPLY -> Arithmetic.multiply(a, b);
      case DIVIDE -> Arithmetic.divide(a, b);
      case POWER -> Arithmetic.power(a, b);
      case NEGATE -> Arithmetic.negate(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case ABS -> Math.abs(a);
      case SQRT -> Math.sqrt(a);
      case EXP -> Portable.exp(a);
      case LOG -> Portable.log(a);
      case FLOOR -> Math.floor(a);
      case IF -> Arithmetic.choose(a, b, c);
      case LESS -> Arithmetic.less(a, b);
      case AT_MOST -> Arithmetic.atMost(a, b);
      case MORE -> Arithmetic.more(a, b);
      case AT_LEAST -> Arithmetic.atLeast(a, b);
      case EQUAL -> Arithmetic.equal(a, b);
      case UNEQUAL -> Arithmetic.unequal(a, b);
      case AND -> Arithmetic.and(a, b);
      case OR -> Arithmetic.or(a, b);
      case NOT -> Arithmetic.not(a);
    };
  }
}
