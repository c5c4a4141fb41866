package dev.oikos.learning.neural;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.oikos.util.io.TextFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * Reads and writes the zip of DL4J's {@code ModelSerializer}, for dense networks.
 *
 * <p>It does not call DL4J. {@code ModelSerializer} Java-deserializes some entries and loads the
 * classes that a file names, which is unsafe for a user's file; and it needs ND4J's natives, which
 * take seconds to start and do not exist on every platform.
 */
public final class Dl4jZip {
  public static final String CONFIGURATION = "configuration.json";
  public static final String COEFFICIENTS = "coefficients.bin";
  private static final int MOST_LAYERS = 64;
  private static final int MOST_UNITS = 4096;
  private static final String LAYERS = "org.deeplearning4j.nn.conf.layers.";
  private static final String ACTIVATIONS = "org.nd4j.linalg.activations.impl.Activation";

  /** DL4J's names, in the order of {@link Activation}. */
  private static final List<String> ACTIVATION_NAMES =
      List.of("Identity", "TanH", "ReLU", "Sigmoid");

  private static final String BUFFER_MODE = "MIXED_DATA_TYPES";
  private static final long FLOAT_FLAG = 8192;

  private static final String LAYER =
      """
              {"dataType": "FLOAT", "seed": 0, "miniBatch": true, "minimize": true,
               "optimizationAlgo": "STOCHASTIC_GRADIENT_DESCENT", "variables": ["W", "b"],
               "layer": {"@class": "%sDenseLayer", "layerName": "layer%s", "nin": %s, "nout": %s,
                "activationFn": {"@class": "%s%s"}, "hasBias": true, "biasInit": 0, "gainInit": 1,
                "regularization": [], "regularizationBias": [], "gradientNormalization": "None",
                "iupdater": {"@class": "org.nd4j.linalg.learning.config.Sgd", "learningRate": 0.001},
                "weightInitFn": {"@class": "org.deeplearning4j.nn.weights.WeightInitXavier"}}}\
              """;

  private Dl4jZip() {}

  public static byte[] configuration(Shape shape) {
    StringJoiner layers = new StringJoiner(",\n");
    for (int layer = 0; layer < shape.depth(); layer++) {
      String activation = ACTIVATION_NAMES.get(shape.layers().get(layer).activation().ordinal());
      int in = shape.inputsOf(layer);
      layers.add(
          LAYER.formatted(LAYERS, layer, in, shape.outputsOf(layer), ACTIVATIONS, activation));
    }
    String head =
        """
        {"backpropType": "Standard", "cacheMode": "NONE", "dataType": "FLOAT",
         "inferenceWorkspaceMode": "ENABLED", "trainingWorkspaceMode": "ENABLED",
         "inputPreProcessors": {}, "confs": [
        """;
    return (head + layers + "]}\n").getBytes(UTF_8);
  }

  /** A row vector as {@code Nd4j.write} stores it: a buffer for its shape and one for its data. */
  public static byte[] coefficients(DenseModel model) throws IOException {
    float[] values = transposed(model.shape(), model.weights(), /* byOutput= */ false);
    long[] shapeInfo = {1, values.length, 1, FLOAT_FLAG, 1, 'c'};
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeUTF(BUFFER_MODE);
    out.writeLong(shapeInfo.length);
    out.writeUTF("LONG");
    for (long word : shapeInfo) {
      out.writeLong(word);
    }
    out.writeUTF(BUFFER_MODE);
    out.writeLong(values.length);
    out.writeUTF("FLOAT");
    for (float value : values) {
      out.writeFloat(value);
    }
    return bytes.toByteArray();
  }

  /** Reads a model, or throws an {@link IOException} that says what is not supported. */
  public static DenseModel model(byte[] configuration, byte[] coefficients) throws IOException {
    JsonObject root = JsonParser.parseString(new String(configuration, UTF_8)).getAsJsonObject();
    if (!root.has("confs")) {
      throw new IOException("it is not a MultiLayerNetwork");
    }
    if (isSet(root, "inputPreProcessors")
        && !root.getAsJsonObject("inputPreProcessors").isEmpty()) {
      throw new IOException("it has input preprocessors, which are not supported");
    }
    JsonArray entries = root.getAsJsonArray("confs");
    if (entries.isEmpty() || entries.size() > MOST_LAYERS) {
      throw new IOException("it must have 1 to " + MOST_LAYERS + " layers");
    }
    List<Shape.Layer> layers = new ArrayList<>();
    int inputs = 0;
    for (JsonElement entry : entries) {
      JsonObject layer = entry.getAsJsonObject().getAsJsonObject("layer");
      Shape.Layer read = layer(layer);
      if (layers.isEmpty()) {
        inputs = units(layer, "nin");
      } else if (units(layer, "nin") != layers.get(layers.size() - 1).outputs()) {
        throw new IOException("its layers do not fit together");
      }
      layers.add(read);
    }
    Shape shape = new Shape(inputs, List.copyOf(layers));
    float[] theirs = weights(coefficients, shape.weightCount());
    return new DenseModel(shape, transposed(shape, theirs, /* byOutput= */ true));
  }

  private static Shape.Layer layer(JsonObject layer) throws IOException {
    String kind = layer.get("@class").getAsString().replace(LAYERS, "");
    if (!kind.equals("DenseLayer") && !kind.equals("OutputLayer")) {
      throw new IOException(
          "it has a layer %s; only DenseLayer and OutputLayer are supported"
              .formatted(TextFormat.quote(kind)));
    }
    boolean unbiased = isSet(layer, "hasBias") && !layer.get("hasBias").getAsBoolean();
    if (unbiased || (isSet(layer, "hasLayerNorm") && layer.get("hasLayerNorm").getAsBoolean())) {
      throw new IOException("layers must have biases and no layer normalisation");
    }
    JsonObject function = layer.getAsJsonObject("activationFn");
    String name = function.get("@class").getAsString().replace(ACTIVATIONS, "");
    boolean plain =
        Stream.of("max", "threshold", "negativeSlope").noneMatch(k -> isSet(function, k));
    if (!ACTIVATION_NAMES.contains(name) || !plain) {
      throw new IOException(
          "it has the activation %s; supported, without options, are %s"
              .formatted(TextFormat.quote(name), TextFormat.list(ACTIVATION_NAMES)));
    }
    return new Shape.Layer(
        units(layer, "nout"), Activation.values()[ACTIVATION_NAMES.indexOf(name)]);
  }

  private static boolean isSet(JsonObject object, String key) {
    return object.has(key) && !object.get(key).isJsonNull();
  }

  private static int units(JsonObject layer, String key) throws IOException {
    long units = layer.get(key).getAsLong();
    if (units < 1 || units > MOST_UNITS) {
      throw new IOException("layers must have 1 to " + MOST_UNITS + " units");
    }
    return (int) units;
  }

  private static float[] weights(byte[] bytes, int expected) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    in.readUTF();
    long shapeWords = in.readLong();
    in.skipNBytes(shapeWords * (in.readUTF().equals("LONG") ? 8 : 4));
    in.readUTF();
    long count = in.readLong();
    String type = in.readUTF();
    if (!type.equals("FLOAT") && !type.equals("DOUBLE")) {
      throw new IOException("its weights must be FLOAT or DOUBLE");
    }
    if (count != expected || count > in.available() / 4) {
      throw new IOException("its weights do not fit its layers");
    }
    float[] weights = new float[expected];
    for (int i = 0; i < expected; i++) {
      weights[i] = type.equals("FLOAT") ? in.readFloat() : (float) in.readDouble();
      if (!Float.isFinite(weights[i])) {
        throw new IOException("it has a weight that is not a finite number");
      }
    }
    return weights;
  }

  /**
   * DL4J keeps each layer's weights output by output, where we keep them input by input. This turns
   * either order into the other.
   */
  static float[] transposed(Shape shape, float[] weights, boolean byOutput) {
    float[] result = weights.clone();
    for (int layer = 0; layer < shape.depth(); layer++) {
      int offset = shape.offset(layer);
      int rows = byOutput ? shape.outputsOf(layer) : shape.inputsOf(layer);
      int columns = byOutput ? shape.inputsOf(layer) : shape.outputsOf(layer);
      for (int i = 0; i < rows; i++) {
        for (int j = 0; j < columns; j++) {
          result[offset + j * rows + i] = weights[offset + i * columns + j];
        }
      }
    }
    return result;
  }
}
