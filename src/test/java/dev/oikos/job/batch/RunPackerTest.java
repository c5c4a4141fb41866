package dev.oikos.job.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.oikos.output.store.Disk;
import dev.oikos.output.store.RunFolder;
import dev.oikos.runtime.actors.PackedRun;
import dev.oikos.testing.Runs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A folder's way from a worker to the coordinator's folder of the run. */
class RunPackerTest {
  private static RemoteRun runIn(Path folder) {
    return new RemoteRun(
        new RunRequest(new RunFolder(folder), () -> Runs.resolved("ks"), 0, (summary, why) -> {}));
  }

  private static void send(Path from, RemoteRun to) {
    RunPacker packer = new RunPacker(1, from, PackedRun.Standing.UNDER_WAY, "");
    while (!packer.done()) {
      PackedRun piece = packer.next();
      assertThat(piece.files().stream().mapToInt(file -> file.content().length).sum())
          .isLessThanOrEqualTo(RunPacker.PIECE_BYTES);
      assertThat(piece.standing() == PackedRun.Standing.UNDER_WAY).isEqualTo(packer.done());
      to.receive(piece);
    }
  }

  @Property(seed = "21", tries = 6)
  void filesOfAnyLengthArriveWholeAndReplaceOlderCheckpoints(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Path both = Files.createTempDirectory("oikos-test");
    Path theirs = both.resolve("theirs");
    Path ours = both.resolve("ours");
    List<String> names = List.of("aggregates.csv", "inputs/a.csv", "checkpoint/00000003.ckpt");
    for (String name : names) {
      byte[] bytes =
          new byte
              [Math.max(0, random.nextInt(4) * RunPacker.PIECE_BYTES / 2 + random.nextInt(3) - 1)];
      random.nextBytes(bytes);
      new RunFolder(theirs).write(name, bytes);
    }
    Runs.write(ours.resolve("checkpoint/00000001.ckpt"), "older");
    Runs.write(ours.resolve("notes.txt"), "the user's");
    Runs.write(ours.resolve(".arriving/aggregates.csv"), "left by a killed coordinator");
    try (RemoteRun run = runIn(ours)) {
      send(theirs, run);
      for (String name : names) {
        assertThat(Files.mismatch(theirs.resolve(name), ours.resolve(name))).as(name).isEqualTo(-1);
      }
      assertThat(Disk.filesIn(ours)).hasSize(4).contains(Path.of("notes.txt"));
    } finally {
      Disk.discard(both);
    }
  }

  @Example
  void aCopyThatIsCutShortOrCannotBeWrittenChangesNothing() throws IOException {
    Path ours = Files.createTempDirectory("oikos-test");
    Path table = Runs.write(ours.resolve("aggregates.csv"), "as it was");
    try (RemoteRun run = runIn(ours)) {
      run.receive(piece("aggregates.csv", PackedRun.Standing.INCOMPLETE));
      assertThat(table).hasContent("as it was");
      run.receive(piece("../outside", PackedRun.Standing.INCOMPLETE));
      assertThatThrownBy(() -> run.receive(piece("aggregates.csv", PackedRun.Standing.UNDER_WAY)))
          .hasMessageContaining("no file of a run");
      assertThat(table).hasContent("as it was");
      run.receive(piece("aggregates.csv", PackedRun.Standing.UNDER_WAY));
      assertThat(table).hasContent("x");
    } finally {
      Disk.discard(ours);
    }
  }

  private static PackedRun piece(String name, PackedRun.Standing standing) {
    return new PackedRun(
        1, List.of(new PackedRun.PackedFile(name, new byte[] {'x'})), standing, "");
  }
}
