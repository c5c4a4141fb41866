package dev.oikos.output.store;

import static java.nio.file.attribute.PosixFilePermission.GROUP_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.GROUP_READ;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_READ;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps what is made from a user's files from being more readable than they are. */
final class Readers {
  private Readers() {}

  /**
   * Shuts a file's or folder's group, and everybody else, out of it unless they can read all the
   * sources.
   */
  static void restrict(Path made, List<Path> sources) {
    if (sources.isEmpty()) {
      return;
    }
    try {
      PosixFileAttributes own = Files.readAttributes(made, PosixFileAttributes.class);
      Set<PosixFilePermission> rights = own.permissions();
      Path real = made.toRealPath();
      for (Path source : sources) {
        if (!mayRead(source, real, own.group())) {
          rights.removeIf(right -> right.name().startsWith("GROUP"));
        }
        if (!mayRead(source, real, null)) {
          rights.removeIf(right -> right.name().startsWith("OTHERS"));
        }
      }
      Files.setPosixFilePermissions(made, rights);
    } catch (IOException | UnsupportedOperationException e) {
      // The file system has no such rights, or the folder is somebody else's to share.
    }
  }

  /**
   * Whether a source, and each folder above it that does not also hold what is made, lets them in.
   *
   * @param group null for those who are in no group of these files
   */
  private static boolean mayRead(Path source, Path made, @Nullable GroupPrincipal group) {
    try {
      for (Path at = source.toRealPath(); at != null && !made.startsWith(at); at = at.getParent()) {
        PosixFileAttributes found = Files.readAttributes(at, PosixFileAttributes.class);
        PosixFilePermission needed =
            found.group().equals(group)
                ? (found.isDirectory() ? GROUP_EXECUTE : GROUP_READ)
                : (found.isDirectory() ? OTHERS_EXECUTE : OTHERS_READ);
        if (!found.permissions().contains(needed)) {
          return false;
        }
      }
      return true;
    } catch (IOException gone) {
      return false;
    }
  }
}
