"""The `downwind` command, which is also `python -m downwind`."""

import signal
import sys

from . import _lab


def main() -> None:
    """Runs the command with the arguments of this process."""
    # Python would hold Ctrl-C back until the command has ended.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(_lab.command(["downwind", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
