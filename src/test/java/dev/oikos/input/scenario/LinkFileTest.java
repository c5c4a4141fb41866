package dev.oikos.input.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.oikos.error.BadInputException;
import dev.oikos.testing.Runs;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Edge lists as they are published. In each table, a slash stands for the end of a line. */
class LinkFileTest {
  @TempDir Path folder;

  private ResolvedScenario read(String head, String path, String table, String keys) {
    Runs.write(folder.resolve("people.csv"), "id\n0\n1\n2\n3\n");
    Runs.write(folder.resolve(path), table.replace('/', '\n'));
    String text =
        "%s\npopulation.file { path = people.csv, columns.id = id }\nneighbours { kind = file, path = \"%s\", %s }"
            .formatted(head, path, keys);
    return Runs.resolved(Runs.write(folder.resolve("my.conf"), text).toString());
  }

  /** The links that a run would store, after checking that its scenario gives as many again. */
  private String stored(ResolvedScenario given) {
    Map<String, byte[]> copies = new LinkedHashMap<>();
    Path run = folder.resolve("run");
    Path file = Runs.write(run.resolve("scenario.conf"), given.printed().textWithCopies(copies));
    copies.forEach(
        (name, bytes) -> Runs.write(run.resolve(name), new String(bytes, StandardCharsets.UTF_8)));
    ResolvedScenario again = Runs.resolved(file.toString());
    assertThat(given.agreesWith(again, false)).isTrue();
    String links = new String(copies.get("inputs/links.csv"), StandardCharsets.UTF_8);
    assertThat(given.settings().model().neighbours().links().count(4))
        .isEqualTo(links.lines().count() - 2);
    return String.join("/", links.lines().skip(2).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "0 1/1 2/2 3 | header = false",
        "# Directed graph: a road/# FromNodeId\tToNodeId/0\t1/1\t2/2\t3 | header = false",
        "% sym/1 0 7/2 1 7/3 2 7/3 0 0 | header = false, from = 2, to = 1, keep = 3",
        "from,to,weight/0,1,8/0,2,0/0,3,0.0/1,2,0.5/1,3,0/2,3,-1 | keep = weight",
        "from;to;friends/0;1;TRUE/0;2;FALSE/1;2;yes/2;3;True | keep = friends",
        "from,to,year/0,1,0/1,2,1/2,3,1 | keep = all",
        ",from,to,weight/0,0,1,4/1,1,2,5/2,2,3,1 | mutual = false",
        "0,1/0,1/1,2/2,3 | header = true, from = 0, to = 1"
      })
  void allTheseAreOnePath(String table, String keys) {
    assertThat(stored(read("extends = imitation", "links.txt", table, keys)))
        .isEqualTo("0,1/1,2/2,3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 1/1 2 | mutual = true | neighbours.header = false",
        "0 1/1 2 | from = 0, to = 1 | neighbours.header must say",
        "# A graph/# FromNodeId ToNodeId/0 1/1 2 | mutual = true | neighbours.header = false",
        "from,to,weight/0,1,8/0,2,0 | mutual = true | neighbours.keep = weight",
        "from,to,friends/0,1,TRUE/0,2,FALSE | mutual = true | neighbours.keep = friends",
        "from,to,tie/0,1,x/0,2,/0,3,/1,2,x/1,3,/2,3,x | mutual = true | every pair",
        "0,1,2/1,2/2,3 | header = false | neighbours.keep = all",
        "from,to,weight/0,1,8/0,2, | keep = weight | line 3",
        "from,to,weight/0,1,0 | keep = weight | leaves no link"
      })
  void whatIsUnclearIsRefusedWithItsKey(String table, String keys, String named) {
    assertThatThrownBy(() -> read("extends = imitation", "links.txt", table, keys))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(named);
  }

  @Test
  void anOlderScenarioKeepsEveryRow() {
    for (String path : new String[] {"inputs/links.csv", "links.csv"}) {
      assertThat(stored(read("format = 2", path, "a,b,weight/0,1,8/0,2,0", "from = a, to = b")))
          .isEqualTo("0,1/0,2");
    }
  }
}
