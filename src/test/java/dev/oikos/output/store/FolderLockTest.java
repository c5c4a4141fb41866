package dev.oikos.output.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderLockTest {
  private static final FolderLock.Locker NO_LOCKS =
      channel -> {
        throw new IOException("Function not implemented");
      };

  @TempDir Path folder;

  @Test
  void withoutLocksALiveProcessKeepsOthersOutAndADeadOneDoesNot() throws IOException {
    Process other = new ProcessBuilder("cat").start();
    Path claim = Files.createFile(folder.resolve(Claims.nameOf(other.toHandle())));
    for (FolderLock.Locker locker : List.of(NO_LOCKS, FileChannel::tryLock)) {
      assertThatThrownBy(() -> FolderLock.take(folder, locker))
          .hasMessageContaining("in use by process " + other.pid());
    }
    other.destroyForcibly().onExit().join();
    try (FolderLock lock = FolderLock.take(folder, NO_LOCKS)) {
      assertThat(claim).doesNotExist();
      assertThat(lock.folder().resolve(Claims.nameOf(ProcessHandle.current()))).exists();
      RunFolder.checkVacant(folder);
    }
    assertThat(folder.toFile().list()).containsExactly(FolderLock.FILE);
  }

  @Test
  void anotherMachinesClaimIsNeverTakenOver() throws IOException {
    Path claim = Files.createFile(folder.resolve(".lock-999999999-5-elsewhere"));
    assertThatThrownBy(() -> FolderLock.take(folder, NO_LOCKS))
        .hasMessageContainingAll("on elsewhere", "delete " + claim);
    assertThat(folder.toFile().list()).hasSize(2);
  }
}
