import sys

from _bosonic_command import main

if __name__ == "__main__":
    sys.exit(main())
