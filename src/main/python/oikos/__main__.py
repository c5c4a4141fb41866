"""The `oikos` command, for those who installed the wheel. It runs plug-in files with this Python."""

import os
import subprocess
import sys

from oikos import _jvm


def main() -> None:
    command = [*_jvm.launcher(), *sys.argv[1:]]
    if os.name == "posix":
        os.execvpe(command[0], command, _jvm.variables())
    sys.exit(subprocess.call(command, env=_jvm.variables()))


if __name__ == "__main__":
    main()
