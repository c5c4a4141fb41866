package dev.oikos.economy.summary;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.output.store.RunFolder;
import dev.oikos.util.io.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SummaryJsonTest {
  private static final Path FIXTURES = Path.of("src/test/resources/formats");

  private static Summary stored(String name) {
    return Summary.read(new RunFolder(FIXTURES.resolve(name)));
  }

  @Test
  void aReleasedSummaryIsWrittenAgainWithAllItsValues() throws IOException {
    String released = Files.readString(FIXTURES.resolve("2/reform-complete/summary.json"));
    // Commas are dropped, since any key may be the last of its object.
    assertThat(Json.write(stored("2/reform-complete")).replace(",", "").lines())
        .contains(released.replace(",", "").split("\n"));
  }

  @Test
  void everyFigureIsATargetAndSurvivesItsFile() {
    Summary summary = stored("2/reform-complete");
    Summary again = Json.read(Json.write(summary), Summary.class);
    for (Figure figure : Figure.values()) {
      assertThat(SummaryPath.of("--target", figure.toString()).in(again))
          .isEqualByComparingTo(summary.get(figure));
    }
    for (TypeFigure figure : TypeFigure.values()) {
      assertThat(SummaryPath.of("--target", "types.0." + figure).in(again))
          .isEqualByComparingTo(summary.types().get(0).get(figure));
    }
  }

  @Test
  void anOlderSummaryLacksNewerFiguresUnlessTheyAreKnown() {
    Summary summary = stored("1/complete");
    assertThat(summary.get(Figure.MPC)).isNaN();
    assertThat(summary.get(Figure.IMPULSE_SIZE)).isEqualTo(1);
    assertThat(summary.types().get(0).get(TypeFigure.POLICY_GAP)).isNaN();
  }
}
