package dev.oikos.learning.neural;

import java.util.Arrays;
import java.util.Optional;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.WorkspaceMode;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.gradient.Gradient;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** A network on DL4J and ND4J. */
final class Dl4jNetwork implements Network {
  private final Shape shape;
  private final MultiLayerNetwork model;
  private final Matrix inputs;

  private final Matrix outputGradient;
  private float[] loaded = new float[0];

  private Dl4jNetwork(Shape shape) {
    this.shape = shape;
    NeuralNetConfiguration.ListBuilder layers =
        new NeuralNetConfiguration.Builder()
            .seed(0)
            .trainingWorkspaceMode(WorkspaceMode.NONE)
            .inferenceWorkspaceMode(WorkspaceMode.NONE)
            .list();
    for (int layer = 0; layer < shape.depth(); layer++) {
      // The last layer is a DenseLayer too, because DL4J's OutputLayer computes its own loss and
      // accepts no gradient from outside.
      String activation = shape.layers().get(layer).activation().name();
      layers.layer(
          new DenseLayer.Builder()
              .nIn(shape.inputsOf(layer))
              .nOut(shape.outputsOf(layer))
              .activation(org.nd4j.linalg.activations.Activation.valueOf(activation))
              .build());
    }
    model = new MultiLayerNetwork(layers.build());
    model.init();
    inputs = new Matrix(shape.inputs());

    outputGradient = new Matrix(shape.outputs());
  }

  /** Returns the interface, so that DL4J is not loaded until it is used. */
  static Network create(Shape shape) {
    return new Dl4jNetwork(shape);
  }

  static Optional<String> obstacle() {
    try {
      Nd4j.zeros(1).close();
      return Optional.empty();
    } catch (RuntimeException | LinkageError e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      return Optional.of(String.valueOf(cause.getMessage()));
    }
  }

  @Override
  public Matrix inputs(int rows) {
    return inputs.resize(rows);
  }

  @Override
  public Matrix forward(float[] weights) {
    if (!Arrays.equals(weights, loaded)) {
      loaded = weights.clone();
      float[] theirs = Dl4jZip.transposed(shape, weights, /* byOutput= */ false);
      model.params().data().asNioFloat().put(theirs);
    }
    model.setInput(array(inputs));
    return matrix(model.feedForward(true, false).get(shape.depth()));
  }

  @Override
  public Matrix outputGradient() {
    return outputGradient.resize(inputs.rows());
  }

  @Override
  public void backward(float[] weights, float[] gradient) {
    float[] theirs = propagate().getFirst().gradient().data().asFloat();
    float[] ours = Dl4jZip.transposed(shape, theirs, /* byOutput= */ true);
    System.arraycopy(ours, 0, gradient, 0, gradient.length);
  }

  @Override
  public Matrix backwardToInputs(float[] weights) {
    return matrix(propagate().getSecond());
  }

  private Pair<Gradient, INDArray> propagate() {
    return model.backpropGradient(array(outputGradient), LayerWorkspaceMgr.noWorkspaces());
  }

  private static INDArray array(Matrix matrix) {
    int rows = matrix.rows();
    float[] columns = new float[rows * matrix.features()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = matrix.get(i / rows, i % rows);
    }
    return Nd4j.create(columns, new int[] {rows, matrix.features()}, 'f');
  }

  private static Matrix matrix(INDArray array) {
    int rows = array.rows();
    float[] columns = array.dup('f').data().asFloat();
    Matrix matrix = new Matrix(array.columns()).resize(rows);
    for (int feature = 0; feature < matrix.features(); feature++) {
      matrix.write(feature, columns, feature * rows, 1);
    }
    return matrix;
  }
}
