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

class BinnedRowsTest {
  @Test
  void aLongRunKeepsItsMeansAndExtremesInBoundedMemory() {
    Table table = Table.of("cycle.csv", "period", "output");
    List<Row> rows =
        IntStream.range(0, 9001).mapToObj(t -> table.row(t, StrictMath.sin(t))).toList();
    BinnedRows binned = new BinnedRows(3000, 100);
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
}
