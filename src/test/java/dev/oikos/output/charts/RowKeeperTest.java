package dev.oikos.output.charts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RowKeeperTest {
  @Test
  void aLongRunKeepsItsMeansAndExtremesInBoundedMemory() {
    Table table = Table.of("cycle.csv", "period", "output");
    List<Row> rows =
        IntStream.range(0, 9001).mapToObj(t -> table.row(t, StrictMath.sin(t))).toList();
    RowKeeper binned = RowKeeper.binned(3000, 100);
    rows.forEach(binned::add);
    int from = 0;
    for (RowKeeper.Bin bin : binned.bins()) {
      DoubleSummaryStatistics output =
          rows.subList(from, from + (int) bin.count()).stream()
              .mapToDouble(row -> row.get("output"))
              .summaryStatistics();
      assertThat(
              Stream.of(bin.least(), bin.mean(), bin.most())
                  .mapToDouble(row -> row.get("output"))
                  .toArray())
          .containsExactly(
              new double[] {output.getMin(), output.getAverage(), output.getMax()}, within(1e-12));
      assertThat(bin.count())
          .isEqualTo(from < 3000 ? 4 : from < 3100 ? 1 : Math.min(8, 9001 - from));
      from += (int) bin.count();
    }
    assertThat(from).isEqualTo(9001);
  }

  @Test
  void otherRowsAreKeptUnchangedEitherEvenlySpacedOrTheLatest() {
    Table table = Table.of("agents.csv", "agent");
    RowKeeper sampled = RowKeeper.sampled(4);
    RowKeeper latest = RowKeeper.latest(3);
    IntStream.range(0, 14)
        .mapToObj(agent -> table.row(agent))
        .forEach(
            row -> {
              sampled.add(row);
              latest.add(row);
            });
    assertThat(sampled.rows()).extracting(Row::time).containsExactly(0.0, 4.0, 8.0, 12.0);
    assertThat(latest.rows()).extracting(Row::time).containsExactly(11.0, 12.0, 13.0);
  }
}
