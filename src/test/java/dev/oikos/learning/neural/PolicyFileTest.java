package dev.oikos.learning.neural;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.economy.Budget;
import dev.oikos.economy.learning.Feature;
import dev.oikos.economy.learning.HouseholdPolicy;
import dev.oikos.economy.results.Tables;
import dev.oikos.error.BadInputException;
import dev.oikos.job.query.PolicyQuery;
import dev.oikos.learning.policy.Policy;
import dev.oikos.learning.policy.PolicyFile;
import dev.oikos.testing.Runs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.deeplearning4j.util.ModelSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.lossfunctions.LossFunctions;

class PolicyFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "training.algorithm=euler",
        "training.algorithm=sac",
        "training.algorithm=ddpg training.profile=paper training.hidden=32,32"
      })
  void dl4jLoadsOurPolicyAndGivesOurActions(String learner) throws IOException {
    Runs.run(folder, "rbc", Runs.BRIEF, learner);
    Policy policy = PolicyQuery.load(folder);
    Map<Feature, double[]> state =
        Map.of(
            Feature.CAPITAL,
            new double[] {1.2},
            Feature.LABOUR,
            new double[] {0.15},
            Feature.TECHNOLOGY,
            new double[] {1.01});
    double[] scaled =
        policy.inputs().stream()
            .mapToDouble(
                input ->
                    input.scaling().scale(state.get(Feature.named(input.name()).orElseThrow())[0]))
            .toArray();

    MultiLayerNetwork model =
        ModelSerializer.restoreMultiLayerNetwork(folder.resolve("policy.zip").toFile());
    INDArray theirs = model.output(Nd4j.create(new double[][] {scaled}));

    double[][] ours = new HouseholdPolicy(policy).actions(state, 1);
    for (int action = 0; action < 2; action++) {
      assertThat(Budget.USUAL.clip(theirs.getDouble(0, action)))
          .isCloseTo(ours[action][0], within(1e-5));
    }
  }

  private static MultiLayerNetwork foreign(String activation) {
    MultiLayerNetwork model =
        new MultiLayerNetwork(
            new NeuralNetConfiguration.Builder()
                .seed(3)
                .list()
                .layer(
                    new DenseLayer.Builder()
                        .nIn(2)
                        .nOut(7)
                        .activation(org.nd4j.linalg.activations.Activation.valueOf(activation))
                        .build())
                .layer(
                    new OutputLayer.Builder(LossFunctions.LossFunction.MSE)
                        .nIn(7)
                        .nOut(1)
                        .activation(org.nd4j.linalg.activations.Activation.SIGMOID)
                        .build())
                .build());
    model.init();
    return model;
  }

  private static byte[] zipped(MultiLayerNetwork model) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ModelSerializer.writeModel(model, bytes, true);
    return bytes.toByteArray();
  }

  @Test
  void householdsFollowANetworkTrainedElsewhere() throws IOException {
    MultiLayerNetwork model = foreign("RELU");
    Path file = Files.write(folder.resolve("net.zip"), zipped(model));
    Path run = folder.resolve("run");
    Runs.run(
        run,
        "ks",
        "population.size=30 simulation.periods=20 behaviour.kind=pretrained behaviour.inputs=labour,capital behaviour.path="
            + file);

    assertThat(Runs.rows(run, Tables.HOUSEHOLDS))
        .hasSize(30)
        .allSatisfy(
            row -> {
              double theirs =
                  model
                      .output(Nd4j.create(new double[][] {{row.get("labour"), row.get("capital")}}))
                      .getDouble(0);
              assertThat(row.get("consumption_fraction"))
                  .isCloseTo(Budget.USUAL.clip(theirs), within(1e-5));
            });
    assertThat(run.resolve("inputs/net.zip")).hasSameBinaryContentAs(file);
  }

  @Test
  void unsafeOrUnfitFilesAreRefusedWithTheReason() throws IOException {
    byte[] good = zipped(foreign("TANH"));
    List<String> two = List.of("capital", "labour");
    ByteArrayOutputStream serialized = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(serialized)) {
      zip.putNextEntry(new ZipEntry("preprocessor.bin"));
    }
    refused(serialized.toByteArray(), two, "preprocessor.bin, which is never loaded");
    refused(zipped(foreign("ELU")), two, "activation \"ELU\"");
    refused(good, List.of(), "does not say what its inputs are");
    refused(good, two.subList(0, 1), "it has 2 inputs, but 1 are named");
    refused(Arrays.copyOf(good, 300), two, "damaged or cut short");
    refused("text".getBytes(UTF_8), two, "not a zip");
    assertThatThrownBy(() -> HouseholdPolicy.read(good, "net.zip"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("net.zip");
    assertThatThrownBy(() -> HouseholdPolicy.read(good, List.of("capital", "mood")))
        .hasMessageContaining("cannot observe its input \"mood\"");
  }

  private static void refused(byte[] file, List<String> inputs, String reason) {
    assertThatThrownBy(() -> PolicyFile.read(file, inputs))
        .isInstanceOf(PolicyFile.Unusable.class)
        .hasMessageContaining(reason);
  }
}
