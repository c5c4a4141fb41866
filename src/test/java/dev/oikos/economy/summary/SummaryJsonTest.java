package dev.oikos.economy.summary;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.Figures;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.util.io.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SummaryJsonTest {
  private static final Path FIXTURES = Path.of("src/test/resources/formats");

  private static Summary stored(String name) {
    return Summary.read(new RunFolder(FIXTURES.resolve(name)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2/reform-complete", "2/institutions-complete", "3/ageing-complete"})
  void aReleasedSummaryIsWrittenAgainWithAllItsKeysAndValues(String run) throws IOException {
    JsonObject released =
        JsonParser.parseString(Files.readString(FIXTURES.resolve(run).resolve("summary.json")))
            .getAsJsonObject();
    JsonObject again = JsonParser.parseString(stored(run).json()).getAsJsonObject();
    assertThat(again.keySet()).containsAll(released.keySet());
    assertThat(Json.read(again.toString(), Figures.class))
        .satisfies(
            figures ->
                assertThat(
                        Json.read(released.toString(), Figures.class)
                            .map((path, unused) -> figures.get(path)))
                    .isEqualTo(Json.read(released.toString(), Figures.class)));
  }

  @Test
  void theSummaryOfAnyModelHasEveryNumberOfTheEconomysOwn() {
    Summary summary = stored("3/ageing-complete");
    RunSummary plain = RunSummary.read(new RunFolder(FIXTURES.resolve("3/ageing-complete")));
    assertThat(plain.figures()).isEqualTo(summary.figures());
    assertThat(plain.get("euler_error", "mean_abs"))
        .isPositive()
        .isEqualTo(summary.eulerError().meanAbs());
    assertThat(plain.get("types", "a", "capital")).isEqualTo(1.1900920276035623);
    assertThat(plain.error("welfare_effect_by_age", "20")).isEqualTo(0.002099291731221087);
  }

  @Test
  void anOlderSummaryLacksNewerFiguresUnlessTheyAreKnown() {
    Summary summary = stored("1/complete");
    assertThat(summary.get("mpc")).isNaN();
    assertThat(summary.hasEvents()).isTrue();
    assertThat(summary.get("impulse_size")).isEqualTo(1);
    assertThat(summary.types().get(0).get("policy_gap")).isNaN();
  }
}
