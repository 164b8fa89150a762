import sys

from cargas.cli import main

sys.exit(main())
