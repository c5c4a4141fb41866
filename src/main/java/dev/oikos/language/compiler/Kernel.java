package dev.oikos.language.compiler;

import dev.oikos.language.equations.Operation;
import dev.oikos.language.equations.Term;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A term, compiled to one loop over columns. The parts of it that are the same for all rows are
 * worked out once, before the loop.
 *
 * <p>The code is written from the term's shape alone: it loads from arrays and calls the methods of
 * {@link Operation}. Not even a number of the user's is in it, so no model can make it do anything
 * else.
 */
public final class Kernel {
  private static final String NAME = Type.getInternalName(Kernel.class) + "Loop";

  // The local variables of Loop.run, after which come one for each column and two for each scalar.
  private static final int COLUMNS = 1;
  private static final int SCALARS = 2;
  private static final int INTO = 3;
  private static final int COUNT = 4;
  private static final int ROW = 5;

  private final IntPredicate isCommon;
  private final List<Term> columns = new ArrayList<>();
  private final List<Term> scalars = new ArrayList<>();
  private final Loop loop;

  /** What the compiled class implements. */
  interface Loop {
    void run(double[][] columns, double[] scalars, double[] into, int count);
  }

  /** Compiles a term, given which slots have one value for all rows. */
  public Kernel(Term term, IntPredicate isCommon) {
    this.isCommon = isCommon;
    gather(term);
    try {
      Class<?> compiled = MethodHandles.lookup().defineHiddenClass(write(term), true).lookupClass();
      Loop general = (Loop) compiled.getDeclaredConstructor().newInstance();
      loop =
          term instanceof Term.Apply apply
                  && columns.size() == 1
                  && scalars.size() == 1
                  && apply.operands().containsAll(columns)
                  && apply.operands().containsAll(scalars)
              ? Threshold.of(apply.operation(), columns.contains(apply.operands().get(0)), general)
              : general;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Works out the term for the first so many rows.
   *
   * @param column gives the column of a term that reads a variable, or sees a neighbour's
   * @param values has the common variables in their slots
   */
  public void run(Function<Term, double[]> column, double[] values, double[] into, int count) {
    double[][] given = new double[columns.size()][];
    for (int i = 0; i < given.length; i++) {
      given[i] = column.apply(columns.get(i));
    }
    double[] common = new double[scalars.size()];
    for (int i = 0; i < common.length; i++) {
      common[i] = scalars.get(i).value(values);
    }
    loop.run(given, common, into, count);
  }

  private boolean isScalar(Term term) {
    return term.sees().findAny().isEmpty() && term.reads().allMatch(isCommon);
  }

  private void gather(Term term) {
    List<Term> into = isScalar(term) ? scalars : columns;
    if (into == columns && term instanceof Term.Apply apply) {
      apply.operands().forEach(this::gather);
    } else if (!into.contains(term)) {
      into.add(term);
    }
  }

  private int local(int column) {
    return ROW + 1 + column;
  }

  private int scalarLocal(int scalar) {
    return local(columns.size()) + 2 * scalar;
  }

  private byte[] write(Term term) {
    String object = Type.getInternalName(Object.class);
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    type.visit(
        Opcodes.V17,
        Opcodes.ACC_FINAL,
        NAME,
        null,
        object,
        new String[] {Type.getInternalName(Loop.class)});
    MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, object, "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    MethodVisitor run = type.visitMethod(Opcodes.ACC_PUBLIC, "run", "([[D[D[DI)V", null, null);
    writeLoads(run);
    writeLoop(run, term);
    run.visitMaxs(0, 0);
    return type.toByteArray();
  }

  private void writeLoads(MethodVisitor code) {
    for (int i = 0; i < columns.size(); i++) {
      code.visitVarInsn(Opcodes.ALOAD, COLUMNS);
      code.visitIntInsn(Opcodes.SIPUSH, i);
      code.visitInsn(Opcodes.AALOAD);
      code.visitVarInsn(Opcodes.ASTORE, local(i));
    }
    for (int i = 0; i < scalars.size(); i++) {
      code.visitVarInsn(Opcodes.ALOAD, SCALARS);
      code.visitIntInsn(Opcodes.SIPUSH, i);
      code.visitInsn(Opcodes.DALOAD);
      code.visitVarInsn(Opcodes.DSTORE, scalarLocal(i));
    }
  }

  /** Writes: for (int row = 0; row < count; row++) into[row] = term. */
  private void writeLoop(MethodVisitor code, Term term) {
    Label test = new Label();
    Label end = new Label();
    code.visitInsn(Opcodes.ICONST_0);
    code.visitVarInsn(Opcodes.ISTORE, ROW);
    code.visitLabel(test);
    code.visitVarInsn(Opcodes.ILOAD, ROW);
    code.visitVarInsn(Opcodes.ILOAD, COUNT);
    code.visitJumpInsn(Opcodes.IF_ICMPGE, end);
    code.visitVarInsn(Opcodes.ALOAD, INTO);
    code.visitVarInsn(Opcodes.ILOAD, ROW);
    writeValue(code, term);
    code.visitInsn(Opcodes.DASTORE);
    code.visitIincInsn(ROW, 1);
    code.visitJumpInsn(Opcodes.GOTO, test);
    code.visitLabel(end);
    code.visitInsn(Opcodes.RETURN);
  }

  private void writeValue(MethodVisitor code, Term term) {
    if (isScalar(term)) {
      code.visitVarInsn(Opcodes.DLOAD, scalarLocal(scalars.indexOf(term)));
    } else if (term instanceof Term.Apply apply) {
      apply.operands().forEach(operand -> writeValue(code, operand));
      Operation operation = apply.operation();
      String signature = "(" + "D".repeat(operation.operands()) + ")D";
      code.visitMethodInsn(
          Opcodes.INVOKESTATIC,
          Type.getInternalName(operation.home()),
          operation.method(),
          signature,
          false);
    } else {
      code.visitVarInsn(Opcodes.ALOAD, local(columns.indexOf(term)));
      code.visitVarInsn(Opcodes.ILOAD, ROW);
      code.visitInsn(Opcodes.DALOAD);
    }
  }
}
