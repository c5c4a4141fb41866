package dev.oikos.output.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.oikos.testing.Runs;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a killed process leaves is removed by the next, and nothing else is. */
class LeftoversTest {
  @TempDir Path folder;

  private void killWhilePublishing() {
    Runs.write(folder.resolve(".unfinished/.moving"), "aggregates.csv\nscenario.conf");
    Runs.write(folder.resolve("aggregates.csv"), "period\n");
  }

  @Test
  void aFolderThatWasHalfPublishedIsVacant() {
    killWhilePublishing();
    try (StagedFolder staged = new StagedFolder(folder)) {
      staged.staging().write(RunFolder.SCENARIO, new byte[0]);
      staged.publish();
    }
    assertThat(folder.toFile().list()).containsOnly(RunFolder.SCENARIO, FolderLock.FILE);
  }

  @Test
  void aUsersFileBesideTheLeftoversIsKept() {
    killWhilePublishing();
    Path mine = Runs.write(folder.resolve("notes.txt"), "mine");
    assertThatThrownBy(() -> new StagedFolder(folder)).hasMessageContaining("is not empty");
    assertThat(mine).hasContent("mine");
  }

  @Test
  void aFolderWhoseLastFileWasPublishedIsKept() {
    killWhilePublishing();
    Runs.write(folder.resolve(RunFolder.SCENARIO), "");
    FolderLock.take(folder).close();
    assertThat(folder.resolve("aggregates.csv")).exists();
    assertThatThrownBy(() -> new StagedFolder(folder)).hasMessageContaining("is not empty");
  }

  @Test
  void onlyAnAbandonedTemporaryFolderIsDeleted() throws IOException {
    Path abandoned = folder.resolve("oikos-scratch-1");
    Runs.write(abandoned.resolve(".in-use"), "");
    Runs.write(abandoned.resolve("run2/inputs/survey.csv"), "worth\n1\n");
    Path mine = Runs.write(folder.resolve("oikos-scratch-notes/notes.txt"), "mine");
    try (Scratch first = new Scratch(folder);
        Scratch second = new Scratch(folder)) {
      assertThat(abandoned).doesNotExist();
      assertThat(first.path()).exists().isNotEqualTo(second.path());
    }
    assertThat(folder.toFile().list()).containsOnly("oikos-scratch-notes");
    assertThat(mine).exists();
  }
}
